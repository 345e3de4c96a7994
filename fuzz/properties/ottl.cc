#include "fuzz/properties/ottl.h"

#include <string>

#include "eval/failure.h"
#include "fuzz/choices.h"
#include "fuzz/properties/generated.h"
#include "fuzz/properties/violation.h"
#include "inner/ottl/check.h"
#include "inner/yaml/check.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::properties {
namespace {

namespace ottl = inner::ottl;
using fuzz::Choices;

// Each of these loads in the context `log`.
std::string OttlOperand(Choices& choices, int depth) {
  const std::size_t choice = choices.Below(depth > 6 ? 1 : 6);
  if (choice == 0)
    return std::string(choices.Among(
        {"1", "2.", ".5", "log.time", "log.body.string", "resource.attributes[\"a\"][0]", "Now()"}));
  const std::string inner = OttlOperand(choices, depth + 1);
  if (choice == 1) return Compose("-({})", inner);
  if (choice == 2) return Compose("Len([{}, {{\"k\": nil}}, 0x0a, SEVERITY_NUMBER_INFO])", inner);
  if (choice == 3) return Compose("log.cache[({})]", inner);
  const std::string_view sign = choices.Among({"+", "-", "*", "/"});
  return Compose("{} {} {}", inner, sign, OttlOperand(choices, depth + 1));
}

std::string OttlCondition(Choices& choices, int depth) {
  const std::size_t choice = choices.Below(depth > 6 ? 2 : 5);
  if (choice == 0) {
    return std::string(choices.Among(
        {"true", R"(IsMatch(log.body, "^(a|\\d)+"))", R"x(GetXML(log.body, "//a[@b='c']/text()") != nil)x",
         R"(Time(log.body, "%Y-%m", "UTC", locale = "en-US") < Now())",
         R"(IsInCIDR(log.body, ["10.0.0.0/8", "::1/128"]))",
         R"(ExtractGrokPatterns(log.body, "%{A:a} %{IP}", true, ["A=[a-z]%{INT}"])["a"] == "")"}));
  }
  if (choice == 1) return OttlOperand(choices, depth) + " >= \"\\u00e9\"";
  const std::string inner = OttlCondition(choices, depth + 1);
  return choice == 2
             ? Compose("not ({})", inner)
             : Compose("{} {} {}", inner, choice == 3 ? "and" : "or", OttlCondition(choices, depth + 1));
}

// One of the shape, without what it demands of several keys.
std::string YamlOfType(std::string_view type, Choices& choices) {
  const std::string_view element = type.substr(1, type.size() - 2);
  if (type.starts_with('[')) return Compose("[{}]", YamlOfType(element, choices));
  if (type.starts_with('{')) return Compose("{{\u00e9: {}}}", YamlOfType(element, choices));
  const inner::yaml::Shape* shape = inner::yaml::FindShape(type);
  if (shape == nullptr)
    return std::string(choices.Among({"3", "yes", "5s", "'a'", "&x b", "*x", "~", "!!int 1"}));
  std::string members;
  for (const std::string_view field : syntax::SplitAt(' ', shape->fields)) {
    const std::size_t colon = field.find(':');
    if (choices.OneIn(2))
      members += Compose("{}: {},\n ", field.substr(0, colon), YamlOfType(field.substr(colon + 1), choices));
  }
  return Compose("{{{}}}", members);
}

std::string WithDamage(std::string text, std::string_view input) {
  Choices slips(input.substr(input.size() / 2));
  for (std::size_t count = input.starts_with('!') ? 1 + slips.Below(3) : 0; count > 0; --count) {
    const std::size_t at = slips.Below(256) * text.size() / 256;
    const std::size_t size = slips.Below(3);
    text.replace(at, size, slips.Among({"", "\"", "(", "]", ",", "\\", "%", "=", "\xff", " not ", "1", "X"}));
  }
  return text;
}

void RequirePlaced(const inner::Problem& problem, std::string_view text) {
  Require(problem.range.start <= problem.range.end && problem.range.end <= text.size(),
          "a problem lies in its text");
  Require(!problem.message.empty(), "a problem has a message");
}

void RequireNested(const ottl::Node& node) {
  std::uint32_t reached = node.range.start;
  for (const ottl::Node& child : node.children) {
    Require(reached <= child.range.start && child.range.end <= node.range.end,
            "children lie in order inside their node");
    reached = child.range.end;
    RequireNested(child);
  }
}

}  // namespace

void CheckOttl(std::string_view input) {
  std::string text(input);
  if (IsGenerated(input)) {
    Choices choices(input.substr(1));
    const std::string value = OttlOperand(choices, 0);
    text = WithDamage(Compose("set(log.body, {}) where {}", value, OttlCondition(choices, 0)), input);
  }
  const std::string_view view = text;
  for (const ottl::Form form : {ottl::Form::kStatement, ottl::Form::kCondition, ottl::Form::kValue}) {
    ottl::Finding refusal;
    if (const std::optional<ottl::Node> tree = ottl::Parse(text, form, refusal)) RequireNested(*tree);
    for (const std::string_view signal : {"log", "metric", "trace"}) {
      const ottl::Site site{form, "transform", ottl::kMeasuredVersion,
                            ottl::ContextsOf(signal, ottl::kMeasuredVersion), ottl::Site::Choice::kInferred};
      const std::optional<ottl::Finding> finding = ottl::Check({&view, 1}, site).front();
      if (finding) RequirePlaced(finding->problem, text);
      Require(!finding || !input.starts_with('~') || form != ottl::Form::kStatement || signal != "log",
              "a generated statement loads");
    }
  }
}

void CheckInlineYaml(std::string_view input) {
  for (const std::string_view name : {"blackbox", "snmp", "sql"}) {
    Choices choices(input);
    const std::string text =
        IsGenerated(input) ? WithDamage(YamlOfType(name, choices), input) : std::string(input);
    try {
      if (const auto problem = inner::yaml::Check(text, *inner::yaml::FindShape(name)))
        RequirePlaced(*problem, text);
    } catch (const eval::Failure& failure) {
      Require(failure.code == syntax::Code::kValueLimit, "only a limit is thrown");
    }
  }
}

}  // namespace oxbow::properties
