#include "check/alloy/demands.h"

#include <algorithm>

#include "check/alloy/flow.h"
#include "check/alloy/formats.h"
#include "check/alloy/values.h"
#include "eval/alloy/print.h"
#include "eval/codec/duration.h"
#include "eval/failure.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

enum class Presence : std::uint8_t { kUnset, kUnsure, kSet };

struct Setting {
  std::string_view name;
  const Statement* statement;  // Null if it is left out.
  Value value;                 // The default, then.
  Presence presence;

  Place place() const { return {Assignment(statement->node).value()}; }
};

bool IsZero(const Value& value) {
  return value.Is(Kind::kNull) || (value.Is(Kind::kString) && value.string().empty()) ||
         (value.Is(Kind::kArray) && value.items().empty()) || (value.is_number() && value.as_double() == 0);
}

Setting SettingOf(std::string_view name, const Body& body) {
  const Statement* statement = body.Find(name);
  const AttributeSchema* schema = body.schema.attributes.Find(name);
  if (schema == nullptr)
    return {name, statement, {}, statement != nullptr ? Presence::kSet : Presence::kUnset};
  if (statement == nullptr) return {name, nullptr, schema->default_value, Presence::kUnset};
  const Value& value = *statement->value;
  if (value.Is(Kind::kUnknown)) return {name, statement, value, Presence::kUnsure};
  const bool is_default = value.Is(Kind::kString) && schema->default_value.Is(Kind::kString) &&
                          value.string() == schema->default_value.string();
  return {name, statement, value, IsZero(value) || is_default ? Presence::kUnset : Presence::kSet};
}

template <std::size_t kSize>
std::span<const std::string_view> Given(const std::array<std::string_view, kSize>& names) {
  return {names.begin(), std::ranges::find(names, std::string_view())};
}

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

void Raise(Diagnostic diagnostic, const Rule& rule, Diagnostics& diagnostics) {
  if (diagnostic.is_error()) diagnostic.severity = rule.severity;
  diagnostics.Add(std::move(diagnostic));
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

// Calls `visit(value, place)` for each attribute of the rule, or for its elements if it is a list.
template <typename Visit>
void ForEachValue(std::span<const std::string_view> names, const Body& body, Visit visit) {
  for (const std::string_view name : names) {
    const Setting setting = SettingOf(name, body);
    if (setting.presence != Presence::kSet) continue;
    if (!setting.value.Is(Kind::kArray)) {
      visit(setting.value, setting.place());
      continue;
    }
    ForEachMember(setting.value, setting.place(), [&](const Value& member, const Place& place) {
      visit(member, place);
      return true;
    });
  }
}

// Text that another tool has yet to fill in tells nothing.
bool IsFinalText(const Value& value) {
  return value.Is(Kind::kString) && value.string().find("{{") == std::string_view::npos &&
         value.string().find("${") == std::string_view::npos;
}

void RequireBalance(const Rule& rule, const Body& body, std::string_view language, std::string_view quotes,
                    Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names), body, [&](const Value& value, const Place& place) {
    const std::optional<Imbalance> imbalance =
        IsFinalText(value) ? FindImbalance(value.string(), quotes) : std::nullopt;
    if (!imbalance) return;
    const bool is_verbatim =
        place.node.Is(NodeKind::kLiteral) && syntax::alloy::Unquoted(place.node.text()) == value.string();
    const Range range =
        is_verbatim ? Range::At(place.node.range().start + 1 + imbalance->offset, 1) : place.node.range();
    Raise(Diagnostic(Code::kRuleBrackets, range, Compose("in this {}, {}", language, imbalance->what)), rule,
          diagnostics);
  });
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
  Raise(Diagnostic(Code::kRuleIncomplete, NameRange(body.node),
                   Compose("`{}` needs {}{}", body.name, CiteAll(Given(rule.names), "or"),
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

void OneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  const std::span<const std::string_view> allowed = Given(rule.names).subspan(1);
  ForEachValue(Given(rule.names).first(1), body, [&](const Value& value, const Place& place) {
    if (!IsFinalText(value)) return;
    if (std::optional<Diagnostic> problem =
            CheckChoice(rule.names[0], value.string(), place.node, {allowed.begin(), allowed.end()}, true))
      Raise(std::move(*problem), rule, diagnostics);
  });
}

void TargetsHave(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names).first(1), body, [&](const Value& target, const Place& place) {
    if (!target.Is(Kind::kObject)) return;
    const Value* label = target.Find(rule.names[1]);
    if (label == nullptr) {
      Raise(Diagnostic(Code::kRuleAddress, place.node.range(),
                       Compose("this target lacks the label `{}`", rule.names[1]))
                .Help("the name has two underscores on each side"),
            rule, diagnostics);
    } else if (rule.names[1] == "__address__" && IsFinalText(*label) &&
               label->string().find('/') != std::string_view::npos) {
      Raise(
          Diagnostic(Code::kRuleAddress, place.node.range(), "`__address__` is a host and a port, not a URL")
              .Help("set `scheme` and `metrics_path` for the other parts"),
          rule, diagnostics);
    }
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

void HttpUrl(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  ForEachValue(Given(rule.names), body, [&](const Value& value, const Place& place) {
    if (!IsFinalText(value) || value.string().find("://") != std::string_view::npos) return;
    // A bare word is waiting to be replaced.
    if (value.string().find_first_of(".:/") == std::string_view::npos ||
        !syntax::IsAsciiWordByte(value.string().front()))
      return;
    Raise(Diagnostic(Code::kRuleAddress, place.node.range(), "this URL has no scheme")
              .Help("start it with `http://` or `https://`"),
          rule, diagnostics);
  });
}

void Ottl(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireBalance(rule, body, "OTTL statement", "\"", diagnostics);
}

void LogSelector(const Rule& rule, const Body& body, Diagnostics& diagnostics) {
  RequireBalance(rule, body, "LogQL selector", "\"`", diagnostics);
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
