#include "eval/text/byte_size.h"

#include <cmath>
#include <functional>
#include <optional>

#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

// The power of 1024 that it stands for.
std::optional<int> PowerOfSizeUnit(std::string_view unit) {
  if (unit == "B") return 0;
  if (unit == "kB") return 1;
  const std::size_t prefix = std::string_view("KMGTPE").find(unit[0]);
  if (prefix == std::string_view::npos || !syntax::IsOneOf(unit.substr(1), {"B", "iB"})) return std::nullopt;
  return static_cast<int>(prefix) + 1;
}

}  // namespace

ByteSize ParseByteSize(std::string_view text) {
  Cursor cursor(text);
  const bool is_negative = cursor.Take('-');
  if (!is_negative) cursor.Take('+');
  if (cursor.rest() == "0") return {};
  const auto is_of_number = [](char byte) { return byte == '.' || syntax::IsAsciiDigit(byte); };
  double bytes = 0;
  while (!cursor.at_end()) {
    const std::optional<Value> number = ParseDecimal(cursor.TakeWhile(is_of_number));
    const std::string_view unit = cursor.TakeWhile(std::not_fn(is_of_number));
    if (!number) return {.flaw = "a number is missing"};
    if (unit.empty()) return {.flaw = "a number has no unit"};
    const std::optional<int> power = PowerOfSizeUnit(unit);
    if (!power) return {.flaw = "there is no unit " + syntax::Cite(unit)};
    bytes += std::ldexp(number->as_double(), 10 * *power);
  }
  return {is_negative ? -bytes : bytes};
}

}  // namespace oxbow::eval
