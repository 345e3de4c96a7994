// Demands on how settings stand to each other, and to other components.
#include "check/alloy/demands.h"

#include <algorithm>

#include "check/alloy/flow.h"
#include "check/alloy/setting.h"
#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "eval/time/duration.h"

namespace oxbow::check::alloy {
namespace {

// Those that are at least `least`, in source order.
std::vector<Setting> Present(const Rule& rule, const Body& body, Presence least) {
  std::vector<Setting> present;
  for (const Statement& statement : body.statements) {
    const auto name = std::ranges::find(rule.names, statement.name);
    if (name == rule.names.end() || std::ranges::find(present, *name, &Setting::name) != present.end())
      continue;
    if (Setting setting = SettingOf(*name, body); setting.presence >= least)
      present.push_back(std::move(setting));
  }
  return present;
}

// " when `action` is `replace`"
std::string DescribeCondition(const Rule::Condition& condition, const Body& body) {
  if (condition.attribute.empty()) return {};
  if (Given(condition.values).empty()) return Compose(" when `{}` is set", condition.attribute);
  const Setting setting = SettingOf(condition.attribute, body);
  return Compose(" when `{}` is `{}`{}", setting.name, setting.value.string(),
                 setting.statement == nullptr ? ", as it is by default" : "");
}

std::optional<double> AmountOf(const Value& value) {
  if (value.is_number()) return value.as_double();
  if (!value.Is(Kind::kString)) return std::nullopt;
  try {
    return static_cast<double>(eval::ParseDuration(value.string()).nanoseconds);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

void RequireOrder(const Rule& rule, const Body& body, bool may_be_equal, Diagnostics& diagnostics) {
  const Setting low = SettingOf(rule.names[0], body);
  const Setting high = SettingOf(rule.names[1], body);
  const Setting& blamed = low.statement != nullptr ? low : high;
  if (blamed.statement == nullptr) return;
  const std::optional<double> least = AmountOf(low.value);
  const std::optional<double> most = AmountOf(high.value);
  const bool is_unlimited = most == 0 && high.value.is_number();
  if (!least || !most || is_unlimited || *least < *most || (may_be_equal && *least == *most)) return;
  const auto describe = [](const Setting& setting) {
    return Compose("`{}` ({}{})", setting.name, eval::alloy::Print(setting.value),
                   setting.statement == nullptr ? " by default" : "");
  };
  Raise(Diagnostic(Code::kRuleOrder, blamed.place().node.range(),
                   Compose("{} must {} {}", describe(low), may_be_equal ? "not exceed" : "be less than",
                           describe(high)))
            .Help(Compose("lower `{}`, or raise `{}`", low.name, high.name)),
        rule, diagnostics);
}

}  // namespace

bool Holds(const Rule::Condition& condition, const Body& body) {
  if (condition.attribute.empty()) return true;
  if (condition.values[0].empty()) return SettingOf(condition.attribute, body).presence == Presence::kSet;
  const Statement* statement = body.Find(condition.attribute);
  const AttributeSchema* schema =
      statement == nullptr ? body.schema.attributes.Find(condition.attribute) : nullptr;
  const Value* value = schema != nullptr                          ? &schema->default_value
                       : statement != nullptr && statement->value ? &*statement->value
                                                                  : nullptr;
  return value != nullptr && value->Is(Kind::kString) && !value->string().empty() &&
         std::ranges::find(condition.values, value->string()) != condition.values.end();
}

void AtMostOne(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  std::vector<Setting> present = Present(rule, body, Presence::kUnsure);
  // Configs set several from variables, of which all but one are to be empty.
  const auto sure = std::ranges::count(present, Presence::kSet, &Setting::presence);
  if (sure == 0 || present.size() < 2) return;
  if (sure > 1) present = Present(rule, body, Presence::kSet);
  const Setting& first = present[0];
  const Setting& second = sure > 1 || first.presence == Presence::kSet
                              ? present[1]
                              : *std::ranges::find(present, Presence::kSet, &Setting::presence);
  Diagnostic diagnostic =
      Diagnostic(Code::kRuleExclusive, NameRange(second.statement->node),
                 Compose("`{}` and `{}` exclude each other: at most one may be set", first.name, second.name))
          .See(NameRange(first.statement->node), "the other is here")
          .Help(sure > 1 ? "remove one of them"
                         : "remove one of them, unless the computed one is always empty");
  Raise(sure > 1 ? std::move(diagnostic) : std::move(diagnostic).AsWarning(), rule, diagnostics);
}

void AtLeastOne(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  const auto is_there = [&](std::string_view name) {
    return SettingOf(name, body).presence != Presence::kUnset;
  };
  if (std::ranges::any_of(Given(rule.names), is_there)) return;
  const bool is_by_default = !rule.when.attribute.empty() && body.Find(rule.when.attribute) == nullptr;
  const bool is_switch =
      Given(rule.names).size() == 1 && SettingOf(rule.names[0], body).value.Is(Kind::kBool);
  Raise(
      Diagnostic(Code::kRuleIncomplete, NameRange(body.node),
                 Compose("`{}` needs {}{}", body.name,
                         is_switch ? Compose("`{} = true`", rule.names[0]) : CiteAll(Given(rule.names), "or"),
                         DescribeCondition(rule.when, body)))
          .Help(is_by_default ? Compose("set it, or choose another `{}`", rule.when.attribute) : ""),
      rule, diagnostics);
}

void NoneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  const std::vector<Setting> present = Present(rule, body, Presence::kSet);
  if (present.empty()) return;
  Raise(Diagnostic(Code::kRuleExclusive, NameRange(present[0].statement->node),
                   Compose("`{}` is not allowed{}", present[0].name, DescribeCondition(rule.when, body)))
            .Help(Compose("remove it, or choose another `{}`", rule.when.attribute)),
        rule, diagnostics);
}

void NotAbove(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireOrder(rule, body, true, diagnostics);
}

void Below(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireOrder(rule, body, false, diagnostics);
}

void SignalsAreTaken(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  for (const std::string_view& signal : Given(rule.names)) {
    ForEachValue({&signal, 1}, body, [&](const Value& /*consumer*/, const Place& place) {
      const std::optional<Reference> reference = ReferenceAt(place.node, *body.entity.module);
      if (!reference || MayTake(reference->target->name, signal) || reference->exported != "input") return;
      Raise(Diagnostic(Code::kRuleSignal, place.node.range(),
                       Compose("`{}` does not take {}", reference->target->name, signal))
                .Help(Compose("remove it from `{}`", signal)),
            rule, diagnostics);
    });
  }
}

}  // namespace oxbow::check::alloy
