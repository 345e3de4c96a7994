package main

// Facts that cannot be extracted. Review them when moving to a new release.

import "time"

const unitsPackage = "github.com/alecthomas/units."

var releaseBuildTags = []string{"promtail_journal_enabled", "slicelabels"}

// knownTypes maps a Go type to a language type.
var knownTypes = map[string]string{
	"any": "any", "string": "string", "bool": "bool", "float32": "number", "float64": "number",
	"int": "int", "int8": "int", "int16": "int", "int32": "int", "int64": "int",
	"uint": "uint", "uint8": "uint", "uint16": "uint", "uint32": "uint", "uint64": "uint",
	"time.Duration":             "duration",
	unitsPackage + "Base2Bytes": "string",

	"syntax/alloytypes.Secret":         "secret",
	"syntax/alloytypes.OptionalSecret": "optional_secret",
	"common/relabel.Regexp":            "string",

	"discovery.Target":                   `capsule("Target")`,
	"common/loki.LogsReceiver":           `capsule("LogsReceiver")`,
	"common/relabel.Rules":               `capsule("RelabelRules")`,
	"pyroscope.Appendable":               `capsule("ProfilesReceiver")`,
	"otelcol.Consumer":                   `capsule("otelcol.Consumer")`,
	"otelcol/auth.Handler":               `capsule("otelcol.AuthHandler")`,
	"otelcol/extension.ExtensionHandler": `capsule("otelcol.ExtensionHandler")`,

	"github.com/prometheus/prometheus/storage.Appendable":                          `capsule("MetricsReceiver")`,
	"github.com/grafana/dskit/flagext.StringSlice":                                 "list(string)",
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/ottl.ErrorMode": "string",
	"go.opentelemetry.io/collector/config/configcompression.Type":                  "string",
	"net/url.Values": "map(list(string))",
}

// stringFormats says what the string must hold, for some of knownTypes.
var stringFormats = map[string]string{
	unitsPackage + "Base2Bytes": "bytes-size",
	"common/relabel.Regexp":     "regex",
}

// anchoredTypes lists the regular expressions that are compiled as `^(?s:regex)$`.
var anchoredTypes = map[string]bool{"common/relabel.Regexp": true}

// externalConstants holds the third-party constants that defaults are built from.
var externalConstants = map[string]int64{
	"time.Nanosecond":  int64(time.Nanosecond),
	"time.Microsecond": int64(time.Microsecond),
	"time.Millisecond": int64(time.Millisecond),
	"time.Second":      int64(time.Second),
	"time.Minute":      int64(time.Minute),
	"time.Hour":        int64(time.Hour),

	unitsPackage + "KiB": 1 << 10, unitsPackage + "Kibibyte": 1 << 10,
	unitsPackage + "MiB": 1 << 20, unitsPackage + "Mebibyte": 1 << 20,
	unitsPackage + "GiB": 1 << 30, unitsPackage + "Gibibyte": 1 << 30,
}

// transparentCalls lists one-argument calls whose result stands for their argument.
var transparentCalls = map[string]bool{
	"int": true, "int32": true, "int64": true, "uint": true, "uint32": true, "uint64": true,
	"float64": true, "string": true, "new": true, "time.Duration": true, unitsPackage + "Base2Bytes": true,
	"mustNewRegexp": true, "slices.Clone": true, "maps.Clone": true,
}

// decodedByTags lists types whose UnmarshalAlloy decodes the struct's own tags.
var decodedByTags = map[string]bool{
	"discovery/http.Arguments":           true,
	"prometheus/exporter/snmp.Arguments": true,
	"pyroscope/java.Arguments":           true,
}

// regexAttributes lists plain strings that are always compiled as RE2 when set.
var regexAttributes = map[string]bool{
	"loki/process/stages.DropConfig.expression":          true,
	"loki/process/stages.JSONConfig.regex":               true,
	"loki/process/stages.LogfmtConfig.regex":             true,
	"loki/process/stages.LuhnFilterConfig.skip_regex":    true,
	"loki/process/stages.MultilineConfig.firstline":      true,
	"loki/process/stages.RegexConfig.expression":         true,
	"loki/process/stages.ReplaceConfig.expression":       true,
	"loki/process/stages.StructuredMetadataConfig.regex": true,
	"otelcol/receiver/file_stats.FilterArguments.regexp": true,
}

// secretWhen says, for an optional_secret export, which bool argument makes it a secret.
var secretWhen = map[string]map[string]string{
	"local.file":               {"content": "is_secret"},
	"remote.http":              {"content": "is_secret"},
	"remote.s3":                {"content": "is_secret"},
	"remote.kubernetes.secret": {"data": "always"},
}

var stabilities = map[string]string{
	"StabilityGenerallyAvailable": "generally-available",
	"StabilityPublicPreview":      "public-preview",
	"StabilityExperimental":       "experimental",
}

type configBlock struct {
	name, scope string
	labelled    bool
	dir, goType string // Of its arguments. Without them, its body is a nested configuration.

	stabilityConstant string // In dir. Without one, the block is generally available.
	templateBlock     string // A required block that holds a nested configuration.
	exports           map[string]string
}

// configBlocks are wired into Alloy's runtime one by one, so there is no registration to find.
var configBlocks = []configBlock{
	{name: "argument", scope: "module", labelled: true, dir: "internal/nodeconf/argument", goType: "Arguments",
		exports: map[string]string{"value": "any"}},
	{name: "declare", scope: "any", labelled: true},
	{name: "export", scope: "module", labelled: true, dir: "internal/nodeconf/export", goType: "Arguments"},
	{name: "foreach", scope: "any", labelled: true, dir: "internal/nodeconf/foreach", goType: "Arguments",
		stabilityConstant: "StabilityLevel", templateBlock: "template"},
	{name: "http", scope: "root", dir: "internal/service/http", goType: "Arguments"},
	{name: "import.file", scope: "any", labelled: true, dir: "internal/nodeconf/importsource", goType: "FileArguments"},
	{name: "import.git", scope: "any", labelled: true, dir: "internal/nodeconf/importsource", goType: "GitArguments"},
	{name: "import.http", scope: "any", labelled: true, dir: "internal/nodeconf/importsource", goType: "HTTPArguments"},
	{name: "import.string", scope: "any", labelled: true, dir: "internal/nodeconf/importsource", goType: "StringArguments"},
	{name: "labelstore", scope: "root", dir: "internal/service/labelstore", goType: "Arguments"},
	{name: "livedebugging", scope: "root", dir: "internal/service/livedebugging", goType: "Arguments"},
	{name: "logging", scope: "root", dir: "internal/runtime/logging", goType: "Options"},
	{name: "remotecfg", scope: "root", dir: "internal/service/remotecfg", goType: "Arguments"},
	{name: "tracing", scope: "root", dir: "internal/runtime/tracing", goType: "Options"},
}

type removal struct {
	From        string `json:"from"` // "agent": never in Alloy; "alloy": dropped by a later Alloy release
	Replacement string `json:"replacement,omitempty"`
}

var removedComponents = map[string]removal{
	"module.file":                 {From: "agent", Replacement: "import.file"},
	"module.git":                  {From: "agent", Replacement: "import.git"},
	"module.http":                 {From: "agent", Replacement: "import.http"},
	"module.string":               {From: "agent", Replacement: "import.string"},
	"otelcol.exporter.logging":    {From: "alloy", Replacement: "otelcol.exporter.debug"},
	"otelcol.receiver.opencensus": {From: "alloy", Replacement: "otelcol.receiver.otlp"},
	"prometheus.exporter.agent":   {From: "agent", Replacement: "prometheus.exporter.self"},
	"prometheus.exporter.vsphere": {From: "agent", Replacement: "otelcol.receiver.vcenter"},
}
