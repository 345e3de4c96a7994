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
	"go.opentelemetry.io/collector/config/configtelemetry.Level":                   "string",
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
	"pyroscope/ebpf.Arguments":           true,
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

// libraryObjects lists the library's names that are maps in Go, but not namespaces.
var libraryObjects = map[string]bool{"constants": true}

// libraryMarks lists the names that are in no table, each with a string that shows a release to have it.
var libraryMarks = map[string]struct {
	dirs []string
	text string
}{
	"module_path":                        {inNodeconf("importsource", "importsource"), "module_path"},
	"array.combine_maps(keep_unmatched)": {[]string{libraryDir}, "combine_maps: expected 3 or 4"},
}

type configBlock struct {
	name, scope string
	labelled    bool
	// Each place where its arguments have been, as "dir.Type". Without any, its body is a nested configuration.
	types         []string
	young         bool   // Early releases lack it.
	templateBlock string // A required block that holds a nested configuration.
	exports       map[string]string
}

// inRuntime gives a type's places in the package that was renamed in 1.2.
func inRuntime(name string) []string {
	return []string{"internal/runtime/" + name, "internal/alloy/" + name}
}

// inNodeconf gives the places of a type that left that package in 1.9.
func inNodeconf(name, oldName string) []string {
	return append([]string{"internal/nodeconf/" + name}, inRuntime("internal/"+oldName)...)
}

func importBlock(name string, goTypes ...string) configBlock {
	block := configBlock{name: name, scope: "any", labelled: true}
	for _, goType := range goTypes {
		block.types = append(block.types, inNodeconf("importsource."+goType, "importsource."+goType)...)
	}
	return block
}

func serviceBlock(name string, young bool) configBlock {
	return configBlock{name: name, scope: "root", types: []string{"internal/service/" + name + ".Arguments"}, young: young}
}

// configBlocks are wired into Alloy's runtime one by one, so there is no registration to find.
var configBlocks = []configBlock{
	{name: "argument", scope: "module", labelled: true, types: inNodeconf("argument.Arguments", "controller.argumentBlock"),
		exports: map[string]string{"value": "any"}},
	{name: "declare", scope: "any", labelled: true},
	{name: "export", scope: "module", labelled: true, types: inNodeconf("export.Arguments", "controller.exportBlock")},
	{name: "foreach", scope: "any", labelled: true, young: true, templateBlock: "template",
		types: inNodeconf("foreach.Arguments", "controller.ForEachArguments")},
	serviceBlock("http", false),
	importBlock("import.file", "FileArguments"),
	importBlock("import.git", "GitArguments"),
	importBlock("import.http", "HTTPArguments"),
	importBlock("import.string", "StringArguments", "importStringConfigBlock"),
	serviceBlock("labelstore", false),
	serviceBlock("livedebugging", true),
	{name: "logging", scope: "root", types: inRuntime("logging.Options")},
	serviceBlock("remotecfg", false),
	{name: "tracing", scope: "root", types: inRuntime("tracing.Options")},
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
	"prometheus.write.queue":      {From: "alloy", Replacement: "prometheus.remote_write"},
}
