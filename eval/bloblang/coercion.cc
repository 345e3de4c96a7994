#include "eval/bloblang/coercion.h"

#include <cmath>
#include <limits>

#include "eval/failure.h"
#include "eval/text/number.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

struct TakesNames {
  std::string_view in_signature;
  std::string_view in_message;
};

constexpr TakesNames kTakesNames[] = {
    {"any", "a value"},           {"string", "a string"},  {"string", "a string or bytes"},
    {"number", "a number"},       {"integer", "a number"}, {"float", "a number"},
    {"bool", "a bool"},           {"array", "an array"},   {"object", "an object"},
    {"timestamp", "a timestamp"}, {"query", "a query"}};

bool FitsInteger(double number) { return number >= -0x1p63 && number < 0x1p63; }

Result ToTimestamp(const Value& value) {
  if (value.is_text()) {
    if (std::optional<Timestamp> timestamp = ParseRfc3339(value.string()))
      return Value::Of(std::move(*timestamp));
    return Fail(Compose("expected a timestamp such as `2006-01-02T15:04:05Z`, found {}",
                        syntax::Cite(value.string())));
  }
  if (value.is_integer()) return Value::Of(Timestamp{.seconds = Truncate(value)});
  if (!FitsInteger(value.as_double())) return Fail(Compose("{} is too large for a timestamp", ToText(value)));
  const std::int64_t seconds = Truncate(value);
  const double fraction = value.as_double() - static_cast<double>(seconds);
  Timestamp timestamp = Timestamp::FromUnixNanoseconds(static_cast<std::int64_t>(fraction * 1e9));
  timestamp.seconds += seconds;
  return Value::Of(std::move(timestamp));
}

std::string CollectionToText(const Value& collection) {
  try {
    return ToJson(collection, kTextJson);
  } catch (const Failure& failure) {
    if (failure.code == syntax::Code::kValueLimit) throw;
    return "null";
  }
}

}  // namespace

Result Mismatch(std::string_view expected, const Value& found) {
  constexpr std::size_t kUsualSize = 63;
  std::string message;
  message.reserve(kUsualSize);
  message.append("expected ").append(expected).append(", found ").append(Describe(found));
  return Fail(std::move(message));
}

std::string_view NameOf(Takes takes) { return kTakesNames[static_cast<std::size_t>(takes)].in_signature; }

std::string_view Describe(const Value& value) {
  if (value.is_number()) return "a number";
  switch (value.kind()) {
    case Kind::kBool:
      return "a bool";
    case Kind::kString:
      return "a string";
    case Kind::kBytes:
      return "bytes";
    case Kind::kTimestamp:
      return "a timestamp";
    case Kind::kArray:
      return "an array";
    case Kind::kObject:
      return "an object";
    case Kind::kDelete:
      return "`deleted()`";
    case Kind::kNothing:
      return "nothing";
    default:
      return "null";
  }
}

bool IsAlready(Takes takes, const Value& value) {
  switch (takes) {
    case Takes::kString:
      return value.Is(Kind::kString);
    case Takes::kText:
      return value.is_text();
    case Takes::kNumber:
      return value.is_number();
    case Takes::kInteger:
      return value.Is(Kind::kInt) && value.number_form() == NumberForm::kPlain;
    case Takes::kFloat:
      return value.Is(Kind::kFloat) && value.number_form() == NumberForm::kPlain;
    case Takes::kBool:
      return value.Is(Kind::kBool);
    case Takes::kArray:
      return value.Is(Kind::kArray);
    case Takes::kObject:
      return value.Is(Kind::kObject);
    case Takes::kTimestamp:
      return value.Is(Kind::kTimestamp);
    case Takes::kAny:
    case Takes::kQuery:
      break;
  }
  return true;
}

Result Coerce(Takes takes, const Value& value) {
  if (IsAlready(takes, value)) return value;
  if (takes == Takes::kString && (value.Is(Kind::kBytes) || value.Is(Kind::kTimestamp)))
    return Value::String(ToText(value));
  if (takes == Takes::kTimestamp && (value.is_text() || value.is_number())) return ToTimestamp(value);
  if (value.is_number()) {
    if (takes == Takes::kInteger) return Value::Int(Truncate(value));
    if (takes == Takes::kFloat) return Value::Float(value.as_double());
    if (takes == Takes::kBool) return Value::Bool(*Truth(value));
  }
  return Mismatch(kTakesNames[static_cast<std::size_t>(takes)].in_message, value);
}

std::int64_t Truncate(const Value& number) {
  if (number.Is(Kind::kInt)) return number.as_int();
  if (number.Is(Kind::kUint)) return static_cast<std::int64_t>(number.as_uint());
  const double real = number.as_double();
  return FitsInteger(real) ? static_cast<std::int64_t>(real) : std::numeric_limits<std::int64_t>::min();
}

Value IntegerIfItFits(double whole) {
  return FitsInteger(whole) ? Value::Int(static_cast<std::int64_t>(whole)) : Value::Float(whole);
}

std::optional<bool> Truth(const Value& value) {
  if (value.Is(Kind::kBool)) return value.as_bool();
  if (!value.is_number()) return std::nullopt;
  // Of input numbers, only the spelling `0` is false.
  return value.as_double() != 0 || !value.odd_spelling().empty();
}

std::string ToText(const Value& value) {
  if (value.is_text()) return std::string(value.string());
  if (value.Is(Kind::kTimestamp)) return ToRfc3339(value.timestamp());
  if (value.Is(Kind::kFloat) && value.number_form() == NumberForm::kPlain) return GeneralDecimal(value);
  return CollectionToText(value);
}

}  // namespace oxbow::eval::bloblang
