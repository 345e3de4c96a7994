#include "fuzz/pipeline_generator.h"

#include <iterator>

namespace oxbow::fuzz {
namespace {

// In these, `K` stands for a key, `R` for a regular expression, `T` for a template and `N` for a number.
constexpr std::string_view kStageForms[] = {
    "json { expressions = {a = K, b = \"\"}\ndrop_malformed = N > 2 }",
    "json { regex = R\nsource = K }",
    "logfmt { mapping = {a = K, c = \"\"}\nregex = R }",
    "regex { expression = R\nlabels_from_groups = N > 1 }",
    "regex { expression = R\nsource = K }",
    "pattern { pattern = \"<a> <_>=<b>\" }",
    "replace { expression = R\nreplace = T }",
    "replace { expression = R\nreplace = T\nsource = K }",
    "template { source = K\ntemplate = T }",
    "output { source = K }",
    "labels { values = {a = K, b = null} }",
    "labels { values = {c = K}\nsource_type = \"structured_metadata\" }",
    "static_labels { values = {c = sys.env(\"TOKEN\"), b = K} }",
    "label_drop { values = [K] }",
    "label_keep { values = [K, K] }",
    "structured_metadata { values = {a = K}\nregex = R }",
    "structured_metadata_drop { values = [K] }",
    "tenant { source = K }",
    R"(timestamp { source = K
format = "Unix"
fallback_formats = ["UnixMs", "RFC3339", "Jan 2 MST"]
location = "UTC" })",
    "drop { source = \"a,b\"\nexpression = R }",
    "drop { longer_than = \"9B\"\nolder_than = \"1h\" }",
    "drop { source = K }",
    "match { selector = `{a!=\"1\"} |= \"b\"`\naction = \"drop\" }",
    "cri { max_partial_lines = N + 1\nmax_partial_line_size = N\nmax_partial_line_size_truncate = N > 1 }",
    "docker { }",
    "multiline { firstline = R\nmax_lines = N }",
    "split_json { }",
    "pack { labels = [K, K] }",
    ("truncate { rule { limit = \"3B\"\nsuffix = \".\"\nsource_type = [\"line\", \"label\", \"extracted\", "
     "\"structured_metadata\"][N] } }"),
    "decolorize { }",
    "luhn { min_length = N\ndelimiters = \" -\"\nskip_regex = R }",
    "eventlogmessage { source = K }",
    "windowsevent { source = K\noverwrite_existing = N > 1 }",
    "sampling { rate = N / 3.0 }",
    "limit { rate = 1\nburst = N + 1\ndrop = true\nby_label_name = K }",
};

constexpr std::string_view kRuleForms[] = {
    "source_labels = [K, K]\nregex = R\ntarget_label = [\"a\", \"$1\", \"${a}\", \"c\"][N]",
    "source_labels = [K]\nregex = R\naction = [\"keep\", \"drop\"][N % 2]",
    R"(source_labels = [K]
target_label = K
action = ["keepequal", "dropequal", "lowercase", "uppercase"][N])",
    "source_labels = [K]\ntarget_label = K\naction = \"hashmod\"\nmodulus = N",
    "regex = R\naction = [\"labelmap\", \"labelmap\", \"labeldrop\", \"labelkeep\"][N]",
};

std::string Fill(std::string_view form, Choices& choices) {
  std::string text;
  for (std::size_t at = 0; at < form.size(); ++at) {
    const bool stands_alone = at > 0 && std::string_view(" [").find(form[at - 1]) != std::string_view::npos;
    switch (stands_alone ? form[at] : ' ') {
      case 'K':
        text += choices.Among({"\"a\"", "\"b\"", "\"c\"", "\"stream\""});
        break;
      case 'R':
        text += choices.Among({"`(?P<a>.*)`", "`^a`", "`(?P<b>\\w)(?P<b>\\d)?`", "`((a)|b)*`", "`()`",
                               "`(?s)(?P<c>.+)`", "`\\d+`"});
        break;
      case 'T':
        text += choices.Among({"``", "`{{ .Value }}{{ .a }}`", "`{{ ToUpper .b }}`",
                               "`{{ .Entry | trunc 3 }}`", "sys.env(\"OTHER\")"});
        break;
      case 'N':
        text += choices.Among({"0", "1", "2", "3"});
        break;
      default:
        text += form[at];
    }
  }
  return text;
}

std::string GenerateStages(Choices& choices, int depth) {
  std::string text;
  for (std::size_t count = choices.Below(5); count > 0; --count) {
    text += depth < 3 && choices.OneIn(6)
                ? "stage.match {\nselector = `{b=~\"|1\"}`\n" + GenerateStages(choices, depth + 1) + "}\n"
                : "stage." + Fill(kStageForms[choices.Below(std::size(kStageForms))], choices) + '\n';
  }
  return text;
}

std::string GenerateText(Choices& choices) {
  std::string text;
  for (std::size_t count = choices.Below(4); count > 0; --count) {
    text += choices.OneIn(4)
                ? choices.Bytes(8)
                : choices.Among({"a=1 ", "b=\"x\\n\" ", R"({"a":[1,{"b":null}],"b":1e-7,"c":"\b"})",
                                 "[1,[],\"]\"]", "T stdout P ", "2024-05-01T12:00:00Z stderr F ",
                                 R"({"log":"a\n","Stream":"b"})", "4242-4242 18", "1714564800.5",
                                 "Dec 31 CET", "\x1b[1;31m", "a:\r\n\tb: c\r\n\r\n", "1"});
  }
  return text;
}

}  // namespace

std::string GeneratePipeline(Choices& choices) {
  const std::string_view receivers =
      choices.Among({"", "loki.relabel.r.receiver", "loki.relabel.r.receiver, loki.process.last.receiver"});
  std::string text =
      "loki.process \"in\" {\nforward_to = [" + std::string(receivers) + "]\n" + GenerateStages(choices, 0);
  text += "}\nloki.relabel \"r\" {\nforward_to = [loki.process.last.receiver]\n";
  for (std::size_t count = choices.Below(4); count > 0; --count)
    text += "rule {\n" + Fill(kRuleForms[choices.Below(std::size(kRuleForms))], choices) + "\n}\n";
  return text + "}\nloki.process \"last\" {\nforward_to = []\n" + GenerateStages(choices, 0) + "}\n";
}

trace::Sample GenerateSample(Choices& choices) {
  trace::Sample sample{.line = GenerateText(choices)};
  for (std::size_t count = choices.Below(3); count > 0; --count) {
    const std::string name(choices.Among({"a", "b", "c"}));
    (choices.OneIn(4) ? sample.metadata : sample.labels)[name] = GenerateText(choices);
  }
  if (choices.OneIn(2)) sample.timestamp = eval::Timestamp();
  return sample;
}

}  // namespace oxbow::fuzz
