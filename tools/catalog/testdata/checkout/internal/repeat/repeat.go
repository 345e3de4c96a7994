package repeat

const Level = featuregate.StabilityExperimental

type Options struct {
	Times uint `alloy:"times,attr"`
}
