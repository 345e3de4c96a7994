// Demands on one value: a choice, a range, or text in one of the components' small languages.
#include "check/alloy/demands.h"
#include "check/alloy/setting.h"
#include "check/alloy/text_faults.h"
#include "check/time_layout.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

constexpr std::string_view kNamedLayouts[] = {"ANSIC",    "RFC1123", "RFC1123Z", "RFC3339",  "RFC3339Nano",
                                              "RFC822",   "RFC822Z", "RFC850",   "RubyDate", "Unix",
                                              "UnixDate", "UnixMs",  "UnixNs",   "UnixUs"};

std::optional<Diagnostic> Describe(const std::optional<TextFault>& flaw, Code code, std::string_view language,
                                   std::string_view text, NodeRef node) {
  if (!flaw) return std::nullopt;
  return Diagnostic(code, syntax::alloy::MapString(node, text).ToSource(Range::At(flaw->offset, flaw->size)),
                    Compose("in this {}, {}", language, flaw->what))
      .Help(flaw->help);
}

// For languages in which `{{` or `${` is at home, so that text with them counts as final.
void RequireNoFlaw(const Rule& rule, const Body& body, Code code, std::string_view language,
                   std::optional<TextFault> (*find)(std::string_view), Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names), body, [&](const Value& value, const Place& place) {
    if (!value.Is(Kind::kString)) return;
    if (std::optional<Diagnostic> problem =
            Describe(find(value.string()), code, language, value.string(), place.node))
      Raise(std::move(*problem), rule, diagnostics);
  });
}

}  // namespace

void OneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  const std::span<const std::string_view> allowed = Given(rule.names).subspan(1);
  ForEachValue(Given(rule.names).first(1), body, [&](const Value& value, const Place& place) {
    if (!IsFinalText(value)) return;
    if (std::optional<Diagnostic> problem =
            CheckChoice(rule.names[0], value.string(), place.node, {allowed.begin(), allowed.end()}, true))
      Raise(std::move(*problem), rule, diagnostics);
  });
}

void Fraction(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names), body, [&](const Value& value, const Place& place) {
    if (!value.is_number() || (value.as_double() >= 0 && value.as_double() <= 1)) return;
    Raise(Diagnostic(Code::kRange, place.node.range(), Compose("`{}` must be from 0 to 1", rule.names[0]))
              .Help("it is a fraction, not a percentage: a tenth is `0.1`"),
          rule, diagnostics);
  });
}

void Ottl(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckEachText(rule, body, diagnostics, [](std::string_view text, NodeRef node) {
    return Describe(FindImbalance(text, "\""), Code::kRuleBrackets, "OTTL statement", text, node);
  });
}

void LogSelector(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckEachText(rule, body, diagnostics, [](std::string_view text, NodeRef node) {
    const std::optional<TextFault> imbalance = FindImbalance(text, "\"`");
    return Describe(imbalance ? imbalance : FindFlawInSelector(text), Code::kRuleBrackets, "LogQL selector",
                    text, node);
  });
}

void GoTemplate(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireNoFlaw(rule, body, Code::kRuleBrackets, "template", FindUnclosedAction, diagnostics);
}

void Replacement(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireNoFlaw(rule, body, Code::kRuleGroups, "replacement", FindMisspeltGroup, diagnostics);
}

void NamedGroups(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckEachText(
      rule, body, diagnostics, [](std::string_view text, NodeRef node) -> std::optional<Diagnostic> {
        if (text.find("(?P<") != std::string_view::npos || text.find("(?<") != std::string_view::npos)
          return std::nullopt;
        return Diagnostic(Code::kRuleGroups, node.range(),
                          "this pattern has no named group, so the stage extracts nothing")
            .Help("name each part that you want, as in `(?P<level>\\w+)`");
      });
}

void TimeLayout(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  CheckEachText(
      rule, body, diagnostics, [](std::string_view text, NodeRef node) -> std::optional<Diagnostic> {
        if (std::ranges::find(kNamedLayouts, text) != std::end(kNamedLayouts)) return std::nullopt;
        const std::string_view fault = FindFaultInTimeLayout(text);
        if (fault.empty()) return std::nullopt;
        const std::optional<std::string_view> nearest = syntax::NearestName(text, kNamedLayouts);
        return Diagnostic(Code::kFormat,
                          syntax::alloy::MapString(node, text).ToSource(LocateFaultInTimeLayout(text)),
                          Compose("this time format {}", fault))
            .Help(nearest
                      ? Compose("did you mean `{}`?", *nearest)
                      : Compose("{}, or use a name such as `RFC3339` or `UnixMs`", kHowToWriteTimeLayout));
      });
}

}  // namespace oxbow::check::alloy
