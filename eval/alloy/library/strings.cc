#include "eval/alloy/library/functions.h"
#include "eval/text/text.h"

namespace oxbow::eval::alloy::library {
namespace {

Value Copy(std::string_view text) { return Value::String(std::string(text)); }

}  // namespace

Value Join(const Call& call) {
  return Value::String(JoinText(call.arguments[0].items(), call.arguments[1].string()));
}

Value Split(const Call& call) {
  return SplitText(call.arguments[0].string(), call.arguments[1].string(), Value::String);
}

Value Replace(const Call& call) {
  return Value::String(
      ReplaceText(call.arguments[0].string(), call.arguments[1].string(), call.arguments[2].string()));
}

Value ToLower(const Call& call) {
  return Value::String(MapCharacters(call.arguments[0].string(), syntax::ToLower));
}

Value ToUpper(const Call& call) {
  return Value::String(MapCharacters(call.arguments[0].string(), syntax::ToUpper));
}

Value Trim(const Call& call) {
  return Copy(TrimCharacters(call.arguments[0].string(), call.arguments[1].string()));
}

Value TrimPrefix(const Call& call) {
  const std::string_view text = call.arguments[0].string();
  const std::string_view prefix = call.arguments[1].string();
  return text.starts_with(prefix) ? Copy(text.substr(prefix.size())) : call.arguments[0];
}

Value TrimSuffix(const Call& call) {
  const std::string_view text = call.arguments[0].string();
  const std::string_view suffix = call.arguments[1].string();
  return text.ends_with(suffix) ? Copy(text.substr(0, text.size() - suffix.size())) : call.arguments[0];
}

Value TrimSpace(const Call& call) { return Copy(TrimWhiteSpace(call.arguments[0].string())); }

Value Nonsensitive(const Call& call) { return Copy(call.arguments[0].Reveal()); }

}  // namespace oxbow::eval::alloy::library
