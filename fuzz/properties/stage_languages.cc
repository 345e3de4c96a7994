#include "fuzz/properties/stage_languages.h"

#include <vector>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/printf/printf.h"
#include "fuzz/properties/generated.h"
#include "fuzz/properties/violation.h"
#include "inner/go_template/functions/function.h"
#include "inner/go_template/go_template.h"
#include "inner/go_values.h"
#include "inner/jmespath/jmespath.h"
#include "inner/pattern/pattern.h"
#include "inner/selector/selector.h"
#include "syntax/strings.h"

namespace oxbow::properties {
namespace {

using eval::Value;

constexpr std::size_t kWorkOfOneRun = 1 << 20;

// `words` has a `;` between each two.
std::string RunOfWords(std::string_view input, std::string_view words) {
  if (!IsGenerated(input)) return std::string(input);
  const std::vector<std::string_view> all = syntax::SplitAt(';', words);
  std::string text;
  for (const char choice : input.substr(1, 1 + input.size() % 9))
    text += all[static_cast<unsigned char>(choice) % all.size()];
  return text;
}

template <typename Language>
std::optional<Language> ParseOrLocate(std::string_view text) {
  inner::Problem problem;
  std::optional<Language> parsed = Language::Parse(text, problem);
  Require(parsed || (!problem.message.empty() && problem.range.start <= problem.range.end &&
                     problem.range.end <= text.size()),
          "a problem has a message, and lies in the text");
  return parsed;
}

std::string AsGoString(std::string_view text) {
  const Value string = Value::String(std::string(text));
  return eval::Sprintf("%q", {&string, 1}).text;
}

}  // namespace

void CheckSelector(std::string_view input) {
  const auto selects = [&](const inner::Selector& selector) {
    eval::Budget budget;
    return selector.FirstUnmet([&](std::string_view) { return input; }, input, budget) == nullptr;
  };
  const std::string text =
      RunOfWords(input, R"({a="b"};{a=~;{;};,;a;=;!=;!~;|=;|~;"x";"(";".*";"\d";";`;|; ;/*;*/)");
  try {
    if (const auto selector = ParseOrLocate<inner::Selector>(text)) {
      const auto spaced = ParseOrLocate<inner::Selector>(' ' + text);
      Require(spaced && selects(*spaced) == selects(*selector), "a space before a selector changes nothing");
    }
  } catch (const eval::Failure& failure) {
    Require(failure.code == syntax::Code::kValueLimit, "a selector fails only at a limit");
  }
  if (input.size() > 1000) return;
  const auto same = ParseOrLocate<inner::Selector>("{a=" + AsGoString(input) + "} |= " + AsGoString(input));
  Require(same && selects(*same), "a quoted value selects itself");
}

void CheckGoTemplate(std::string_view input) {
  const auto run = [](const inner::GoTemplate& parsed) {
    eval::Budget budget(kWorkOfOneRun);
    return parsed.Run(Value::Object({{"a", Value::String("One two")}}), eval::World(), budget).text;
  };
  std::string text = RunOfWords(
      input,
      R"( .a; .b; 0; 3; -1; 1.5; 9223372036854775807; ""; "é,b"; (list 1 "a"); (dict "a" 1); now; | len; $)");
  if (input.starts_with('~')) {
    const std::vector<std::string_view> names = inner::go_template::FunctionNames();
    text = "{{ " + std::string(names[static_cast<unsigned char>(input.back()) % names.size()]) + text + " }}";
  } else if (input.starts_with('!')) {
    text = RunOfWords(
        input,
        R"({{if .a}};{{range $i, $x := .}};{{with 1}};{{else}};{{end}};{{break}};{{$x}};{{;}};{{- ;';";(;{{define "a"}};{{template "a" .}})");
  }
  if (const auto parsed = ParseOrLocate<inner::GoTemplate>(text))
    Require(run(*parsed) == run(*parsed), "a template always gives the same answer");
  if (input.size() > 1000) return;
  const auto same = ParseOrLocate<inner::GoTemplate>("{{ " + AsGoString(input) + " }}");
  Require(same && run(*same) == input, "a quoted string prints as itself");
}

void CheckJmesPath(std::string_view input) {
  const std::string text = RunOfWords(input,
                                      "a;b;.a;.b;.*;[0];[-1:];[::-1];[*];[];[?;];@;$;|;||;==;-;/"
                                      ";(;);,;{a:;};`1`;'x';\";sort(;split(;&;let $x=; in ");
  const auto search = [&](const std::string& written) -> std::optional<Value> {
    const auto path = ParseOrLocate<inner::JmesPath>(written);
    if (!path) return std::nullopt;
    const std::optional<inner::Problem> slip = path->FindSlip(written);
    Require(!slip || slip->range.end <= written.size(), "a slip lies in the text");
    eval::Budget budget(kWorkOfOneRun);
    std::string why;
    try {
      return path->Search(eval::ParseJson(R"({"a": [{"a": 1, "b": "xé"}, [2], null], "b": {"a": 2}})",
                                          eval::JsonNumbers::kFloats),
                          budget, why);
    } catch (const eval::Failure&) {
      return std::nullopt;
    }
  };
  const std::optional<Value> found = search(text);
  const std::optional<Value> piped = search("(" + text + ") | @");
  // A NaN equals nothing, not even itself.
  Require(!found || !piped || inner::IsDeeplyEqual(*found, *piped) || !inner::IsDeeplyEqual(*found, *found),
          "a pipe into `@` changes nothing");
}

void CheckLinePattern(std::string_view input) {
  const std::string text = RunOfWords(input, "<a>;<b>;<c>;<_>;<;>; ;-;<1>;é");
  const auto pattern = ParseOrLocate<inner::LinePattern>(text);
  if (!pattern) return;
  const std::vector<std::string_view> parts = pattern->Match(text);
  Require(parts.size() <= pattern->names().size(), "each part has a name");
  const char* end = text.data();
  for (const std::string_view part : parts) {
    Require(part.data() >= end, "the parts follow each other in the line");
    end = part.data() + part.size();
  }
}

}  // namespace oxbow::properties
