// How Bloblang reads a value of one type where it needs another. `TypeName` is what `.type()` gives.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "eval/bloblang/result.h"
#include "eval/json/json.h"

namespace oxbow::eval::bloblang {

// What a parameter, or a method's target, accepts, and what the code is then given.
enum class Takes : std::uint8_t {
  kAny,
  kString,   // A string. Bytes and timestamps are turned into one.
  kText,     // A string or bytes, as it is.
  kNumber,   // A number, as it is.
  kInteger,  // An int. Other numbers are truncated.
  kFloat,    // A float, from any number.
  kBool,     // A bool. A number is true unless it is zero.
  kArray,
  kObject,
  kTimestamp,  // A timestamp, also from seconds since 1970 or from RFC 3339 text.
  kQuery,      // Not evaluated before the call: see `Call::Query`.
};

// As a signature has it: "string", "integer", "query".
std::string_view NameOf(Takes takes);
// For a message: "null", "a number", "bytes".
std::string_view Describe(const Value& value);

// Whether `Coerce` would leave `value` as it is.
bool IsAlready(Takes takes, const Value& value);
Result Coerce(Takes takes, const Value& value);

// Two unsigned numbers are added and compared as such. Beside a signed one, each is read as signed.
inline bool IsUnsigned(const Value& number) {
  return number.Is(Kind::kUint) ||
         (number.number_form() >= NumberForm::kUint8 && number.number_form() <= NumberForm::kUint64);
}
// Of any number, towards zero. What no int holds gives what the reference gives on x86-64.
std::int64_t Truncate(const Value& number);
// An int if `whole` fits one, else a float: what `floor`, `ceil` and `round` give.
Value IntegerIfItFits(double whole);
// Of a bool or a number.
std::optional<bool> Truth(const Value& value);

// `.string()`. A collection that JSON cannot hold gives "null".
std::string ToText(const Value& value);
// How `.string()` writes a collection.
inline constexpr JsonStyle kTextJson = {.sort_keys = true, .escape_html = true};

}  // namespace oxbow::eval::bloblang
