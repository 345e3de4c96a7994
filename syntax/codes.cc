#include "syntax/codes.h"

#include <algorithm>

namespace oxbow::syntax {
namespace {

constexpr CodeInfo::Form kMapping = CodeInfo::Form::kBloblang;
constexpr CodeInfo::Form kCommand = CodeInfo::Form::kShell;

constexpr CodeInfo kCodes[] = {
    {Code::kEncoding, "syntax/encoding", "The file is not UTF-8 text.", "name = \"caf\xE9\""},
    {Code::kLineEnding, "syntax/line-ending", "Lines end in a bare CR.", "a = 1\rb = 2\r"},
    {Code::kOtherFormat, "syntax/other-format", "YAML, JSON, TOML or Markdown is given instead of Alloy.",
     R"({"level": "info"})"},
    {Code::kMergeConflict, "syntax/merge-conflict", "A merge conflict is unresolved.",
     "<<<<<<< ours\na = 1\n=======\na = 2\n>>>>>>> theirs\n"},
    {Code::kTemplate, "syntax/template", "A template placeholder or shell variable was not filled in.",
     "url = ${URL}"},
    {Code::kCharacter, "syntax/character", "A character is not allowed here, or only looks like one that is.",
     "a\u00A0= 1"},
    {Code::kComment, "syntax/comment", "A comment is in another language's style, or never ends.", "# note"},
    {Code::kQuotes, "syntax/quotes", "A string has the wrong kind of quotes, or a bare quote inside.",
     "level = 'info'"},
    {Code::kUnclosedString, "syntax/unclosed-string", "A string is missing a quote.", "level = \"info"},
    {Code::kEscape, "syntax/escape", "A backslash starts no valid escape.", R"(regex = "\d+")"},
    {Code::kNumber, "syntax/number", "A number is in a form that Alloy does not support.", "limit = 10_000"},
    {Code::kUnquoted, "syntax/unquoted", "Text needs quotes.", "timeout = 30s"},
    {Code::kUnclosedBracket, "syntax/unclosed-bracket", "A bracket is never closed, or by the wrong kind.",
     "ports = [80, 443"},
    {Code::kUnopenedBracket, "syntax/unopened-bracket", "An opening bracket is missing.", "ports = [80]]"},
    {Code::kMissingComma, "syntax/missing-comma", "A list or object is missing a comma.", "ports = [80 443]"},
    {Code::kSeparator, "syntax/separator", "A comma or semicolon does not belong.", "port = 80;"},
    {Code::kAssignment, "syntax/assignment", "`=` is missing, misplaced or written as another symbol.",
     "port := 80"},
    {Code::kMissingValue, "syntax/missing-value", "A value is missing.", "port ="},
    {Code::kName, "syntax/name", "A name is not an identifier.", "log-level = 1"},
    {Code::kLabel, "syntax/label", "A block's label is not one quoted identifier.",
     R"(local.file "api-key" { })"},
    {Code::kLineBreak, "syntax/line-break", "A line break is needed, or not allowed, here.", "a = 1 b = 2"},
    {Code::kOperator, "syntax/operator", "An operator or construct belongs to another language.",
     "a = b ? 1 : 2"},
    {Code::kUnexpected, "syntax/unexpected", "The text matches no rule of the grammar.", "42"},
    {Code::kUnknownName, "name", "A name is neither a variable nor in the library.", "a = nope"},
    {Code::kField, "field", "An object has no such field.", "a = {x = 1}.y"},
    {Code::kIndex, "index", "An index is outside its array.", "a = [1][1]"},
    {Code::kDivision, "division", "A divisor is zero.", "a = 1 / 0"},
    {Code::kRange, "range",
     "A number does not fit 64 bits, or the type or the setting that it is assigned to.", "a = 1e999"},
    {Code::kType, "type", "A value has the wrong type for its place.", R"(a = 1 + "1")"},
    {Code::kArgument, "argument", "A call has the wrong number or type of arguments.", "a = sys.env()"},
    {Code::kDecode, "decode", "JSON, YAML, Base64, percent-encoding or a JSONPath is malformed.",
     R"(a = encoding.from_json("{"))"},
    {Code::kDuration, "duration", "Text is not a duration.", R"(remotecfg { poll_frequency = "1d" })"},
    {Code::kSecret, "secret", "A secret is used where its text would be visible.",
     "remote.kubernetes.secret \"s\" {\nnamespace = \"ops\"\nname = \"site\"\n}\nremotecfg { id = "
     "remote.kubernetes.secret.s.data.id }"},
    {Code::kStability, "stability", "A feature needs a lower stability level than the one chosen.",
     R"(otelcol.exporter.debug "d" { })"},
    {Code::kDeprecated, "deprecated", "A name is deprecated, and has a replacement.", "a = concat([1], [2])"},
    {Code::kPowerSign, "surprise/power-sign", "A minus sign binds tighter than `^`.", "a = -2 ^ 2"},
    {Code::kNegativeExponent, "surprise/negative-exponent", "Alloy ignores a negative integer exponent.",
     "a = 2 ^ -1"},
    {Code::kIntegerDivision, "surprise/integer-division", "Dividing integers drops the remainder.",
     "a = 7 / 2"},
    {Code::kOverflow, "surprise/overflow", "An integer overflows in Alloy, which gives a different result.",
     "a = 9223372036854775807 + 1"},
    {Code::kLeadingZero, "surprise/leading-zero", "A leading zero makes a number octal, or a float.",
     "a = 010"},
    {Code::kFraction, "surprise/fraction", "A fraction is dropped where a whole number is needed.",
     "a = [1, 2][0.5]"},
    {Code::kNumericString, "surprise/numeric-string", "Alloy rejects a string that is a valid number.",
     R"(tracing { sampling_fraction = "+1" })"},
    {Code::kKeySpelling, "surprise/key", "Alloy does not read a quoted key as it reads a string.",
     R"(a = {"x\ty" = 1})"},
    {Code::kDuplicateKey, "surprise/duplicate-key", "An object repeats a key, and the last value wins.",
     "a = {x = 1, x = 2}"},
    {Code::kCarriageReturn, "surprise/carriage-return", "A raw string loses its carriage returns.",
     "a = `x\ry`"},
    {Code::kFormat, "surprise/format",
     "`string.format` leaves an error marker or departs from its documentation, or a time format is of the "
     "wrong kind.",
     R"(a = string.format("%d", "x"))"},
    {Code::kSecretLeak, "surprise/secret-leak", "Alloy would turn a secret into a plain string.",
     "local.file \"f\" {\nfilename = \"key\"\nis_secret = true\n}\nremotecfg { id = string.format(\"%s\", "
     "local.file.f.content) }"},
    {Code::kReference, "reference", "No block of that name and label is in scope.",
     "remotecfg { id = local.file.key.content }"},
    {Code::kExport, "export", "A block has no such export.",
     "local.file \"f\" { filename = \"id\" }\nremotecfg { id = local.file.f.text }"},
    {Code::kNeighbour, "unreadable-sibling",
     "Another file in the folder may define or use a name, but cannot be read.",
     R"(printf '\xff\xfea\0' > b.alloy; echo 'remotecfg { id = local.file.f.content }' | oxbow check --stdin-filename a.alloy)",
     kCommand},
    {Code::kDuplicate, "duplicate", "A block or an attribute is defined twice.", "logging { }\nlogging { }"},
    {Code::kCycle, "cycle", "Blocks or modules depend on themselves.",
     R"(local.file "f" { filename = local.file.f.content })"},
    {Code::kUnknownComponent, "unknown-component", "A component is neither built in, declared nor imported.",
     R"(loki.ecko "e" { })"},
    {Code::kUnknownAttribute, "unknown-attribute", "A block takes no such attribute.",
     R"(logging { levle = "info" })"},
    {Code::kUnknownBlock, "unknown-block", "A block takes no such nested block.",
     R"(loki.write "w" { endpoints { } })"},
    {Code::kMissingAttribute, "missing-attribute", "A required attribute is not set.",
     R"(local.file "f" { })"},
    {Code::kMissingBlock, "missing-block", "A required block is missing.",
     R"(otelcol.processor.batch "b" { })"},
    {Code::kShadow, "surprise/shadow", "A block's name hides part of the library.",
     "declare \"file\" { }\nfile \"a\" { }"},
    {Code::kCapsule, "capsule", "A receiver or another capsule is of the wrong kind.",
     "loki.echo \"e\" { }\nprometheus.relabel \"r\" { forward_to = [loki.echo.e.receiver] }"},
    {Code::kChoice, "type/choice", "A string is not one of those allowed.",
     R"(logging { level = "warning" })"},
    {Code::kByteSize, "type/size", "Text is not a size in bytes.",
     "loki.source.api \"a\" {\nforward_to = []\nmax_send_message_size = \"4Mi\"\n}"},
    {Code::kRegex, "regex", "A regular expression does not compile.",
     "loki.process \"p\" {\nforward_to = []\nstage.drop { expression = \"(a|b\" }\n}"},
    {Code::kBlockLabel, "label", "A label is missing, or is given where none is taken.", "loki.echo { }"},
    {Code::kRemovedComponent, "unknown-component/removed", "A component is no longer part of Alloy.",
     R"(otelcol.exporter.logging "l" { })"},
    {Code::kLooseAttribute, "unknown-attribute/top-level", "An attribute is outside any component.",
     R"(level = "info")"},
    {Code::kMisplacedBlock, "unknown-block/scope",
     "A block is allowed only inside a module, or only outside.", R"(argument "url" { })"},
    {Code::kRuleOrder, "rule/order", "One setting of a component must not exceed another.",
     "prometheus.scrape \"s\" {\ntargets = []\nforward_to = []\nscrape_interval = \"5s\"\n}"},
    {Code::kRuleExclusive, "rule/exclusive", "Settings exclude each other.",
     "discovery.kubernetes \"k\" {\nrole = \"pod\"\nbearer_token = \"t\"\nbasic_auth { }\n}"},
    {Code::kRuleIncomplete, "rule/incomplete", "A setting needs another one.",
     "discovery.relabel \"r\" {\ntargets = []\nrule { action = \"replace\" }\n}"},
    {Code::kRuleBrackets, "rule/brackets",
     "An OTTL statement, a LogQL selector or a Go template is missing a bracket or a quote.",
     "otelcol.processor.filter \"f\" {\nlogs { log_record = [`IsMatch(body, \"x\"`] }\noutput { }\n}"},
    {Code::kRuleOttl, "rule/ottl",
     "OTTL has a syntax error, a name that its context does not have, or a wrong argument.",
     "otelcol.processor.filter \"f\" {\nlogs { log_record = [`severity == \"debug\"`] }\noutput { }\n}"},
    {Code::kRuleYaml, "rule/yaml",
     "The YAML that an exporter takes inline is malformed, or has a wrong key or value.",
     "prometheus.exporter.blackbox \"b\" {\nconfig = \"modules: { web: { probe: http } }\"\n}"},
    {Code::kRuleAddress, "rule/address",
     "A URL, an address or a target does not have the form that its component needs.",
     "loki.write \"w\" {\nendpoint { url = \"loki:3100/push\" }\n}"},
    {Code::kRuleGroups, "rule/groups",
     "A pattern or its replacement does not name its groups as Alloy needs.",
     "discovery.relabel \"r\" {\ntargets = []\nrule {\ntarget_label = \"job\"\nreplacement = "
     "\"$1_api\"\n}\n}"},
    {Code::kRuleSignal, "rule/signal", "A signal is sent to a component that does not handle it.",
     "otelcol.exporter.loki \"l\" { forward_to = [] }\notelcol.receiver.otlp \"o\" {\noutput { traces = "
     "[otelcol.exporter.loki.l.input] }\n}"},
    {Code::kRuleRange, "rule/range",
     "A number, a duration or a size is outside the range that its component accepts.",
     "local.file_match \"m\" {\npath_targets = []\nsync_period = \"0s\"\n}"},
    {Code::kRuleChoice, "rule/choice", "A string is not one of the values that its component accepts.",
     R"(discovery.hetzner "h" { role = "cloud" })"},
    {Code::kRuleText, "rule/text", "A string does not have the form that its component needs.",
     "discovery.serverset \"s\" {\nservers = [\"zk:2181\"]\npaths = [\"services\"]\n}"},
    {Code::kRuleDuplicate, "rule/duplicate", "A list or repeated blocks have the same value twice.",
     "prometheus.scrape \"s\" {\ntargets = []\nforward_to = []\nscrape_protocols = [\"PrometheusProto\", "
     "\"PrometheusProto\"]\n}"},
    {Code::kRuleHandler, "rule/handler",
     "A handler comes from a component that cannot be used on that side (client or server).",
     "otelcol.auth.headers \"h\" { }\notelcol.receiver.otlp \"o\" {\ngrpc { auth = "
     "otelcol.auth.headers.h.handler }\noutput { }\n}"},
    {Code::kRulePort, "rule/port", "Two listeners have the same port.",
     "otelcol.receiver.otlp \"o\" {\ngrpc { }\nhttp { endpoint = \":4317\" }\noutput { }\n}"},
    {Code::kRuleSelector, "rule/selector", "The selector of `stage.match` is not one that Alloy reads.",
     "loki.process \"p\" {\nforward_to = []\nstage.match {\nselector = `{job=\"api\"} | json`\naction = "
     "\"drop\"\n}\n}"},
    {Code::kRuleTemplate, "rule/template",
     "A log stage's Go template does not parse, or fails whenever it runs.",
     "loki.process \"p\" {\nforward_to = []\nstage.template {\nsource = \"level\"\ntemplate = \"{{ lowercase "
     ".Value }}\"\n}\n}"},
    {Code::kRuleJmesPath, "rule/jmespath",
     "A JMESPath expression does not parse, or cannot give the value that is meant.",
     "loki.process \"p\" {\nforward_to = []\nstage.json { expressions = {time = \"@timestamp\"} }\n}"},
    {Code::kRulePattern, "rule/pattern",
     "The pattern of `stage.pattern` has no named capture, a repeated one, or two that touch.",
     "loki.process \"p\" {\nforward_to = []\nstage.pattern { pattern = \"<ip><user>\" }\n}"},
    {Code::kLossLabel, "loss/label",
     "A label is read where it cannot exist, or is set under a name that is not accepted.",
     "discovery.relabel \"r\" {\ntargets = [{\"__address__\" = \"api:80\"}]\nrule {\nsource_labels = "
     "[\"__adress__\"]\ntarget_label = \"host\"\n}\n}"},
    {Code::kLossKey, "loss/key", "A log stage reads a value that no earlier stage extracts.",
     "loki.source.journal \"j\" { forward_to = [loki.process.p.receiver] }\nloki.process \"p\" {\nforward_to "
     "= []\nstage.output { source = \"message\" }\n}"},
    {Code::kLossMatch, "loss/match", "A relabel rule or a log stage can never match, or drops everything.",
     "prometheus.relabel \"r\" {\nforward_to = []\nrule {\nsource_labels = [\"__name__\"]\naction = "
     "\"drop\"\n}\n}"},
    {Code::kLossSignal, "loss/signal", "A signal is sent to a processor that has no output for it.",
     "otelcol.receiver.zipkin \"z\" {\noutput { traces = [otelcol.processor.batch.b.input] "
     "}\n}\notelcol.processor.batch \"b\" {\noutput { logs = [otelcol.exporter.loki.l.input] "
     "}\n}\notelcol.exporter.loki \"l\" { forward_to = [] }"},
    {Code::kLossStream, "loss/stream", "Log entries reach `loki.write` with no label.",
     "loki.source.gelf \"g\" { forward_to = [loki.write.w.receiver] }\nloki.write \"w\" {\nendpoint { url = "
     "\"http://loki:3100/loki/api/v1/push\" }\n}"},
    {Code::kUnused, "unused", "Nothing uses a component, or its output goes nowhere.",
     R"(prometheus.exporter.unix "node" { })"},
    {Code::kSilentEscape, "surprise/escape", "A backslash in a path or a pattern is read as an escape.",
     R"(local.file "f" { filename = "C:\temp" })"},
    {Code::kInvisible, "surprise/invisible",
     "A string or a comment contains a character that is invisible, or that reorders text.",
     "local.file \"f\" { filename = \"key\u200B\" }"},
    {Code::kPlaceholder, "surprise/placeholder", "A string contains a placeholder that nothing fills in.",
     R"(local.file "f" { filename = "${KEY_FILE}" })"},
    {Code::kIgnoreComment, "ignore", "An `oxbow:ignore` comment names no code, or an unknown one.",
     "// oxbow:ignore unsued"},
    {Code::kSpacing, "syntax/spacing", "Bloblang needs a space here, or allows none.", "root.a=1", kMapping},
    {Code::kImport, "import", "An imported file cannot be read.", R"x(import "no-such-file.blobl")x",
     kMapping},
    {Code::kUnsupported, "unsupported", "Bloblang has this function, but oxbow cannot run it.",
     R"x(root = this.a.encrypt_aes("ctr", "k", "v"))x", kMapping},
    {Code::kRuntime, "runtime", "A mapping fails on a message.",
     "echo '{}' | oxbow eval --lang bloblang -e 'root = this.a + 1' --input -", kCommand},
    {Code::kMixedLogic, "surprise/mixed-logic", "Bloblang runs `&&` and `||` from left to right.",
     "root = this.a || this.b && this.c", kMapping},
    {Code::kNumberAsBool, "surprise/number-as-bool", "A number is used where Bloblang needs a bool.",
     "root = this.a.length() && this.b", kMapping},
    {Code::kOrderedStrings, "surprise/ordered-strings", "Bloblang orders strings by their bytes.",
     R"x(root = this.version > "9")x", kMapping},
    {Code::kFloatRemainder, "surprise/float-remainder", "Bloblang's `%` drops fractions.",
     "root = this.a % 2.5", kMapping},
    {Code::kCoalescePrecedence, "surprise/coalesce", "Bloblang's `|` binds as tightly as `*`.",
     "root = this.a + this.b | 0", kMapping},
    {Code::kBareWord, "surprise/bare-word", "Bloblang reads a word with no `$`, quotes or `()` as a field.",
     "root = deleted", kMapping},
    {Code::kAddress, "edit/address", "An address is malformed.", "echo | oxbow get 'a['", kCommand},
    {Code::kNoMatch, "edit/no-match", "An address selects nothing.",
     "echo 'logging { }' | oxbow get logging.level", kCommand},
    {Code::kRefusedEdit, "edit/refused", "An edit does not apply to its target, or would break the config.",
     "echo 'logging { }' | oxbow set logging 1", kCommand},
    {Code::kUpgradeRenamed, "upgrade/renamed",
     "An argument has a new name in the new release, and is rewritten.",
     "echo 'remotecfg { metadata = {} }' | oxbow migrate", kCommand},
    {Code::kUpgradeRemoved, "upgrade/removed", "An argument or a block is gone in the new release.",
     R"(echo 'loki.secretfilter "f" { types = [] }' | oxbow migrate)", kCommand},
    {Code::kUpgradeDefault, "upgrade/default", "The new release changes a default that the config relies on.",
     R"(echo 'otelcol.processor.batch "b" { send_batch_max_size = 0 }' | oxbow migrate --from 1.10)",
     kCommand},
    {Code::kUpgradeMeaning, "upgrade/meaning",
     "The new release changes what a block needs, means or reports.",
     R"(echo 'prometheus.exporter.snmp "s" { }' | oxbow migrate --from 1.11)", kCommand},
    {Code::kPlan, "edit/plan", "A plan is not a list of valid edits.",
     "echo | oxbow apply <(echo '- sett: a')", kCommand},
    {Code::kDataForm, "data-form", "JSON or YAML does not describe a config, or a config has no data form.",
     "echo '[1]' | oxbow convert --to alloy", kCommand},
    {Code::kHost, "embedded", "A host file cannot be read as YAML, or cannot represent the new text.",
     "echo 'a.alloy: [' | oxbow check --stdin-filename a.yaml", kCommand},
    {Code::kValueLimit, "limit/value", "A value is over 64 MiB or 500 levels, or takes too much work.",
     R"x(oxbow eval -e "encoding.from_json(\"$(printf '[%.0s' {0..500})\")")x", kCommand},
    {Code::kSizeLimit, "limit/size", "The file, or its formatted text, is over 256 MiB.", ""},
    {Code::kNestingLimit, "limit/nesting", "Brackets nest more than 500 deep.",
     R"x(oxbow eval -e "$(printf '(%.0s' {0..500})1$(printf ')%.0s' {0..500})")x", kCommand},
    {Code::kSettings, "settings", "`.oxbow.toml` is malformed, or has an unknown key or a bad value.",
     "echo 'indnt = 2' > .oxbow.toml; echo | oxbow fmt", kCommand},
    {Code::kTestFile, "test-file",
     "A file for `oxbow test` is malformed, or has an unknown key or a bad value.",
     "echo 'confg: a.alloy' > a.alloy-test.yaml; oxbow test >&2", kCommand},
    {Code::kProof, "internal/proof", "oxbow could not verify its own output, and left the input unchanged.",
     ""},
};

static_assert(std::ranges::all_of(kCodes,
                                  [](const CodeInfo& info) {
                                    return &info - kCodes == static_cast<int>(info.code);
                                  }),
              "rows must be in the order of `Code`");

std::string_view KindOf(std::string_view name) { return name.substr(0, name.find('/')); }

}  // namespace

std::span<const CodeInfo> AllCodes() { return kCodes; }

std::string_view NameOf(Code code) { return kCodes[static_cast<std::size_t>(code)].name; }

bool Covers(std::string_view code_or_kind, Code code) {
  // What was once reported under a wider code is still ignored by that name.
  constexpr std::pair<Code, Code> kFormerCodes[] = {{Code::kRuleRange, Code::kRange},
                                                    {Code::kRuleChoice, Code::kChoice}};
  for (const auto& [present, former] : kFormerCodes) {
    if (code == present && Covers(code_or_kind, former)) return true;
  }
  return code_or_kind == NameOf(code) || code_or_kind == KindOf(NameOf(code));
}

std::vector<std::string_view> CodesAndKinds() {
  std::vector<std::string_view> names;
  for (const CodeInfo& info : kCodes) {
    for (const std::string_view name : {KindOf(info.name), info.name}) {
      if (std::ranges::find(names, name) == names.end()) names.push_back(name);
    }
  }
  return names;
}

bool IsCodeOrKind(std::string_view text) {
  return std::ranges::any_of(kCodes, [&](const CodeInfo& info) { return Covers(text, info.code); });
}

}  // namespace oxbow::syntax
