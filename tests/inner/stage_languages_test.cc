#include "eval/json/json.h"
#include "inner/go_template/go_template.h"
#include "inner/jmespath/jmespath.h"
#include "inner/pattern/pattern.h"
#include "inner/selector/selector.h"
#include "syntax/strings.h"
#include "tests/support/cases.h"

namespace oxbow::inner {
namespace {

using Status = GoTemplate::Outcome::Status;

eval::Value JsonOf(std::string_view text) { return eval::ParseJson(text, eval::JsonNumbers::kFloats); }

struct FixedWorld : eval::World {
  std::optional<std::string> Environment(std::string_view name) const override {
    return name == "SITE" ? std::optional<std::string>("oslo") : std::nullopt;
  }
  std::int64_t Now() const override { return 1'700'000'000'000'000'000; }
};

GoTemplate::Outcome RunTemplate(std::string_view text) {
  Problem problem;
  eval::Budget budget(1 << 20);
  return GoTemplate::Parse(text, problem).value().Run(JsonOf(R"({"a": "x"})"), FixedWorld(), budget);
}

// As JSON, or the word for what goes wrong.
std::string AnswerOf(std::string_view language, std::string_view text, const eval::Value& data) {
  Problem problem;
  eval::Budget budget;
  if (language == "templates") {
    const auto parsed = GoTemplate::Parse(text, problem);
    if (!parsed) return "refused";
    const GoTemplate::Outcome outcome = parsed->Run(data, FixedWorld(), budget);
    return outcome.status == Status::kFailed ? "fails" : eval::ToJson(eval::Value::String(outcome.text));
  }
  const auto path = JmesPath::Parse(
      text, problem,
      language == "original_jmespath" ? JmesPath::Edition::kOriginal : JmesPath::Edition::kCommunity);
  if (!path) return "refused";
  std::string why;
  const auto found = path->Search(data, budget, why);
  return found ? eval::ToJson(*found, {.sort_keys = true}) : "fails";
}

// Each line is a text, a tab, and what Go's own packages answer.
TEST(StageLanguages, AnswerAsGoDoes) {
  for (const test::FileCase& test : test::LoadCases("inner-answers")) {
    const eval::Value data = JsonOf(test.input);
    for (const std::string_view line : syntax::SplitAt('\n', test.sections.at("answers"))) {
      const std::vector<std::string_view> sides = syntax::SplitAt('\t', line);
      if (!line.empty()) {
        EXPECT_EQ(AnswerOf(test.name, sides[0], data), sides.at(1)) << sides[0];
      }
    }
  }
}

std::optional<Problem> ProblemOf(std::string_view language, std::string_view text) {
  Problem problem;
  if (language == "selector" && Selector::Parse(text, problem)) return std::nullopt;
  if (language == "pattern" && LinePattern::Parse(text, problem)) return std::nullopt;
  if (const auto parsed = language == "template" ? GoTemplate::Parse(text, problem) : std::nullopt)
    return parsed->slip();
  if (const auto parsed = language == "jmespath" ? JmesPath::Parse(text, problem) : std::nullopt)
    return parsed->FindSlip(text);
  return problem;
}

TEST(StageLanguages, MarkTheCharactersAtFault) {
  for (const test::FileCase& test : test::LoadCases("inner-problems")) {
    std::string shown;
    for (const std::string_view text : syntax::SplitAt('\n', test.input)) {
      const Problem problem = ProblemOf(test.name, text).value_or(Problem{{}, "(none)"});
      shown += std::string(text) + '\n' + std::string(problem.range.start, ' ') +
               std::string(problem.range.size(), '^') + ' ' + problem.message;
      shown += (problem.help.empty() ? "" : " | " + problem.help) +
               (problem.suggestion.empty() ? "" : " -> " + problem.suggestion) + '\n';
    }
    test::ExpectSections(test, {{"problems", shown}});
  }
}

TEST(StageLanguages, RefuseTextPastTheLimits) {
  const auto refusal = [](std::string_view language, const std::string& text) {
    return ProblemOf(language, text).value().message;
  };
  for (const char* language : {"selector", "pattern", "template", "jmespath"})
    EXPECT_NE(refusal(language, std::string(70'000, 'a')).find("64 KiB"), std::string::npos);
  for (const std::string& text : {test::Repeat("(", 9000), "a" + test::Repeat(".a", 9000),
                                  test::Repeat("!", 9000), test::Repeat("[*]", 9000)})
    EXPECT_NE(refusal("jmespath", text).find("200"), std::string::npos);
  for (const std::string& text : {"{{" + test::Repeat("(", 9000) + "}}", test::Repeat("{{if 1}}", 5000)})
    EXPECT_NE(refusal("template", text).find("200"), std::string::npos);
  EXPECT_EQ(RunTemplate("{{if 0}}" + test::Repeat("{{else if 0}}", 2000) + "{{else}}last{{end}}").text,
            "last");
}

TEST(GoTemplate, RunsWhatOnlyAlloyOrANewGoHas) {
  EXPECT_EQ(
      RunTemplate(
          R"({{ Sha2Hash "a" "bc" | trunc 8 }} {{ Hash "a" "bc" | trunc 8 }} {{ sha512sum "abc" | trunc 8 }})")
          .text,
      "ba7816bf 3a985da7 ddaf35a1");
  EXPECT_EQ(
      RunTemplate("{{ range $i := 3 }}{{ $i }}{{ end }}{{ with .b }}{{ else with .a }}{{ . }}{{ end }}").text,
      "012x");
  EXPECT_EQ(
      RunTemplate(
          R"({{ env "SITE" }} {{ now | date "2006-01-02" }} {{ ago 1699999910 }} {{ camelcase "http_server" }})")
          .text,
      "oslo 2023-11-14 1m30s HttpServer");
}

TEST(GoTemplate, NamesWhatItCannotRun) {
  for (const auto& [text, named] :
       {std::pair{"{{ uuidv4 }}", "uuidv4"},
        {R"({{ env "HOME" }})", "HOME"},
        {"{{ now.Weekday }}", "Weekday"},
        {"{{ range 9999999999 }}{{ end }}", "too much work"},
        {R"({{ repeat 99999999 "ab" }})", "64 MiB"},
        {R"({{ define "a" }}{{ template "a" }}{{ end }}{{ template "a" }})", "deeply"}}) {
    const GoTemplate::Outcome outcome = RunTemplate(text);
    EXPECT_EQ(outcome.status, Status::kCannotRun) << text;
    EXPECT_NE(outcome.text.find(named), std::string::npos) << outcome.text;
  }
  EXPECT_EQ(RunTemplate("{{ if .b }}{{ uuidv4 }}{{ end }}").status, Status::kDone);
}

TEST(GoTemplate, ListsTheKeysOfTheDataThatItReads) {
  Problem problem;
  const auto parsed =
      GoTemplate::Parse("{{ .a }}{{ with .b }}{{ .no }}{{ $.c.no }}{{ else }}{{ .d }}{{ end }}", problem);
  std::string keys;
  for (const GoTemplate::KeyUse& use : parsed.value().keys()) keys += use.key + (use.is_printed ? "!" : "");
  EXPECT_EQ(keys, "a!bcd");
}

TEST(Selector, NamesTheFirstTestThatFails) {
  const auto unmet = [](std::string_view text) {
    Problem problem;
    eval::Budget budget;
    const Selector selector = Selector::Parse(text, problem).value();
    const auto* test = selector.FirstUnmet(
        [](std::string_view name) { return name == "app" ? "web\nshop" : ""; }, "GET /cart 500", budget);
    return test == nullptr ? "" : text.substr(test->range.start, test->range.size());
  };
  EXPECT_EQ(unmet(R"({app=~"web.*", zone="", tier!="db"} |= "cart" !~ "\\b200" // note)"), "");
  EXPECT_EQ(unmet(R"({app=~"web"})"), R"(app=~"web")");
  EXPECT_EQ(unmet(R"({zone=~"\\Qa.b"})"), R"(zone=~"\\Qa.b")");
  EXPECT_EQ(unmet(R"({app!~"x|y"} |~ "5.." != "GET")"), R"(!= "GET")");
}

TEST(LinePattern, CapturesUpToEachLiteral) {
  const auto match = [](std::string_view line) {
    Problem problem;
    return LinePattern::Parse("[<level>] <_> <1> <path>?<query>", problem).value().Match(line);
  };
  using Parts = std::vector<std::string_view>;
  EXPECT_EQ(match("[warn] GET <1> /a?b?c"), (Parts{"warn", "/a", "b?c"}));
  EXPECT_EQ(match("[warn] GET <1> /a"), (Parts{"warn", "/a"}));
  EXPECT_EQ(match("[warn"), Parts{"warn"});
  EXPECT_EQ(match("warn] GET"), Parts{});
}

}  // namespace
}  // namespace oxbow::inner
