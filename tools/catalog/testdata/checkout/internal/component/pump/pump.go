package pump

import (
	"errors"
	"strings"
	"time"

	"example.com/gauges/v2"
	"github.com/alecthomas/units"
)

const name = "water.pump"

var _ = component.Registration{
	Name:      name,
	Stability: featuregate.StabilityPublicPreview,
	Args:      Arguments{},
	Exports:   Exports{},
}

type Exports struct {
	Levels map[string][]float64 `alloy:"levels,attr"`
}

type Arguments struct {
	Well     string           `alloy:"well,attr"`
	Interval time.Duration    `alloy:"interval,attr,optional"`
	Tank     units.Base2Bytes `alloy:"tank,attr,optional"`
	Speed    Speed            `alloy:"speed,attr,optional"`
	Gauge    gauges.Gauge     `alloy:"gauge,attr,optional"`
	Retries  int              `alloy:"retries,attr,optional"`
	// Deprecated: pumps prime themselves.
	Prime  bool   `alloy:"prime,attr,optional"`
	Owner  Owner  `alloy:",squash"`
	Inlet  Pipe   `alloy:"inlet,block"`
	Outlet Pipe   `alloy:"outlet,block,optional"`
	Spares []Pipe `alloy:"spare,block,optional"`
	Steps  []Step `alloy:"step,enum,optional"`
	cache  int
}

func (a *Arguments) SetToDefault() {
	*a = Arguments{Interval: 2 * time.Hour, Tank: 4 * units.MiB, Speed: slow, Retries: 1}
	a.Inlet.Width = 1 << 3
	a.Owner.SetToDefault()
	if gauges.Present() {
		a.Retries = 9
	}
}

type Owner struct {
	Teams []string `alloy:"teams,attr,optional"`
}

func (o *Owner) SetToDefault() { o.Teams = defaultTeams() }

func defaultTeams() []string { return []string{"day", "night"} }

type Pipe struct {
	Width    int    `alloy:"width,attr,optional"`
	Material string `alloy:"material,attr,optional"`
}

type Step struct {
	Group *Group `alloy:"group,block,optional"`
}

type Group struct {
	Name  string `alloy:",label"`
	Steps []Step `alloy:"step,enum,optional"`
}

type Speed string

const slow Speed = "slow"

func (s *Speed) UnmarshalText(text []byte) error {
	switch speed := Speed(strings.ToLower(string(text))); speed {
	case slow, "fast":
		*s = speed
		return nil
	default:
		return errors.New("no such speed")
	}
}
