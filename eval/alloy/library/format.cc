#include <algorithm>

#include "eval/alloy/inference.h"
#include "eval/alloy/library/functions.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/printf/printf.h"
#include "syntax/compose.h"

namespace oxbow::eval::alloy::library {
namespace {

using syntax::Code;

constexpr std::size_t kNotFound = std::string_view::npos;

bool HoldsSecret(const Call& call) { return std::ranges::any_of(call.arguments, &Value::holds_secret); }

// The text that was written from the call's arguments; none if it is unknown.
Value AsSecretAsArguments(std::optional<std::string> text, std::string_view function, const Call& call) {
  if (!HoldsSecret(call)) return text ? Value::String(std::move(*text)) : Value::Unknown(Type::Kind::kString);
  call.surprises.push_back({Code::kSecretLeak,
                            Compose("Alloy's `{}` would reveal the secret in a plain string", function),
                            "join a secret to text with `+`, which keeps it secret; or, if it may be shown, "
                            "use `convert.nonsensitive`"});
  // With no text to protect, the result must fit wherever Alloy's plain string would.
  return text ? Value::Secret(std::move(*text)) : Value::Unknown(Type::Kind::kOptionalSecret);
}

// The first verb of `format` that is among `verbs`, or 0.
char FindVerb(std::string_view format, std::string_view verbs) {
  for (std::size_t at = 0; (at = format.find('%', at)) != kNotFound; ++at) {
    at = format.find_first_not_of("+-# .*[]0123456789", at + 1);
    if (at == kNotFound) break;
    if (verbs.find(format[at]) != kNotFound) return format[at];
  }
  return 0;
}

bool HasEscapeThatJsonLacks(std::string_view text) {
  for (std::size_t at = 0; (at = text.find('\\', at)) != kNotFound && at + 1 < text.size(); at += 2) {
    if (std::string_view("avxU").find(text[at + 1]) != kNotFound) return true;
  }
  return false;
}

// Markers depend only on the format and on types, so they say nothing of a secret. Escapes would.
void WarnOfFormat(const Formatted& formatted, const Call& call) {
  const std::string_view format = call.arguments[0].string();
  if (formatted.has_marker) {
    call.surprises.push_back(
        {Code::kFormat, "the format does not match its values, so Alloy leaves a `%!` marker in the text",
         format.find("{}") != kNotFound || format.find("{0}") != kNotFound
             ? "a value's place is marked with `%v`, not with braces"
             : "give each verb one value of its type; `%v` takes any, and `%%` is a percent sign"});
  } else if (const char verb = FindVerb(format, "cFOTU")) {
    call.surprises.push_back(
        {Code::kFormat, Compose("Alloy formats `%{}` as Go does, but does not document that verb", verb),
         ""});
  } else if (!HoldsSecret(call) && FindVerb(format, "q") != 0 && HasEscapeThatJsonLacks(formatted.text)) {
    call.surprises.push_back({Code::kFormat,
                              "Alloy's `%q` writes one of Go's escapes here, which is not valid JSON",
                              "for JSON, use `encoding.to_json`"});
  }
}

// Any string stands in for an unknown one in finding markers. Of other unknowns, too little is known.
void WarnOfUnknownFormat(const Call& call) {
  if (call.arguments[0].holds_unknown()) return;
  std::vector<Value> samples;
  for (const Value& value : call.arguments.subspan(1)) {
    if (value.holds_unknown() && !IsUnknownOf(value, Type::Kind::kString)) return;
    samples.push_back(value.holds_unknown() ? Value::String("") : value);
  }
  const Formatted formatted = Sprintf(call.arguments[0].string(), samples);
  call.budget.Spend(formatted.text.size());
  WarnOfFormat(formatted, call);
}

}  // namespace

Value Format(const Call& call) {
  if (std::ranges::any_of(call.arguments, &Value::holds_unknown)) {
    WarnOfUnknownFormat(call);
    return AsSecretAsArguments(std::nullopt, "string.format", call);
  }
  Formatted formatted = Sprintf(call.arguments[0].string(), call.arguments.subspan(1));
  WarnOfFormat(formatted, call);
  return AsSecretAsArguments(std::move(formatted.text), "string.format", call);
}

Value WriteJson(const Call& call) {
  const Value& object = call.arguments[0];
  std::optional<std::string> text;
  try {
    if (!object.holds_unknown())
      text = ToJson(object, {.sort_keys = true, .escape_html = true, .reveal_secrets = true});
  } catch (Failure& failure) {
    if (failure.code != Code::kValueLimit) failure.code = Code::kArgument;
    failure.operand = 0;
    throw;
  }
  return AsSecretAsArguments(std::move(text), "encoding.to_json", call);
}

}  // namespace oxbow::eval::alloy::library
