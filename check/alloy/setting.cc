#include "check/alloy/setting.h"

namespace oxbow::check::alloy {
namespace {

bool IsZero(const Value& value) {
  return value.Is(Kind::kNull) || (value.Is(Kind::kString) && value.string().empty()) ||
         (value.Is(Kind::kArray) && value.items().empty()) || (value.is_number() && value.as_double() == 0) ||
         (value.Is(Kind::kBool) && !value.as_bool());
}

}  // namespace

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

bool IsFinalText(const Value& value) {
  return value.Is(Kind::kString) && value.string().find("{{") == std::string_view::npos &&
         value.string().find("${") == std::string_view::npos;
}

void Raise(Diagnostic diagnostic, const Rule& rule, Diagnostics& diagnostics) {
  if (diagnostic.is_error()) diagnostic.severity = rule.severity;
  const auto is_at_same_text = [&](const Diagnostic& other) { return other.range == diagnostic.range; };
  if (diagnostic.is_error() || std::ranges::none_of(diagnostics, is_at_same_text))
    diagnostics.Add(std::move(diagnostic));
}

}  // namespace oxbow::check::alloy
