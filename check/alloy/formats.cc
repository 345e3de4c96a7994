#include "check/alloy/formats.h"

#include <algorithm>
#include <utility>

#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "eval/text/reading.h"
#include "inner/regex.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;
constexpr std::string_view kSizeUnits[] = {"B",  "KiB", "MiB", "GiB", "TiB", "PiB", "EiB",
                                           "KB", "kB",  "MB",  "GB",  "TB",  "PB",  "EB"};

// `10 MB`, `10Mi` or `10mb`, as Alloy spells it. Empty if it is not one number and such a unit.
std::string RespellSize(std::string_view text) {
  eval::Cursor cursor(text);
  const std::string_view number = cursor.TakeDigits();
  cursor.Take(' ');
  const std::string unit = syntax::InLowerCase(cursor.rest());
  const std::size_t prefix = unit.empty() ? kAbsent : std::string_view("kmgt").find(unit[0]);
  if (number.empty() || prefix == kAbsent || !syntax::IsOneOf(unit.substr(1), {"", "b", "i", "ib"}))
    return {};
  return Compose("{}{}{}", number, "KMGT"[prefix], unit.substr(1) == "b" ? "B" : "iB");
}

}  // namespace

std::optional<Diagnostic> CheckRegex(std::string_view pattern, bool is_anchored, NodeRef written) {
  std::optional<inner::Problem> problem =
      inner::CheckRegex(is_anchored ? Compose("^(?s:{})$", pattern) : std::string(pattern));
  if (!problem) return std::nullopt;
  if (is_anchored) {
    // Best said of what the user wrote.
    problem->range = Range::At(0, pattern.size());
    problem = inner::CheckRegex(pattern).value_or(*problem);
  }
  return inner::ToDiagnostic(std::move(*problem), Code::kRegex, syntax::alloy::MapString(written, pattern));
}

std::optional<Diagnostic> CheckByteSize(const Value& value, Range range) {
  if (value.is_number()) {
    if (value.as_double() == 0) return std::nullopt;
    return Diagnostic(Code::kByteSize, range, "a size is a string with a unit, not a number")
        .Help(Compose("for bytes, write `\"{}B\"`", eval::alloy::Print(value)))
        .AsWarning();
  }
  eval::Cursor cursor(value.string());
  if (!cursor.Take('-')) cursor.Take('+');
  if (cursor.rest() == "0") return std::nullopt;
  const auto is_of_number = [](char byte) { return byte == '.' || syntax::IsAsciiDigit(byte); };
  while (!cursor.at_end()) {
    const std::string_view number = cursor.TakeWhile(is_of_number);
    const std::string_view unit = cursor.TakeWhile(std::not_fn(is_of_number));
    if (!number.empty() && std::ranges::find(kSizeUnits, unit) != std::end(kSizeUnits)) continue;
    const std::string reason = number.empty() ? "a number is missing"
                               : unit.empty() ? "a number has no unit"
                                              : "there is no unit " + Cite(unit);
    const std::string meant = RespellSize(value.string());
    return Diagnostic(Code::kByteSize, range, Compose("{} is not a size: {}", Cite(value.string()), reason))
        .Help("write a number and `B`, `KiB`, `MiB` or `GiB` with no space, as in " +
              (meant.empty() ? "\"4MiB\"" : Cite(Compose("\"{}\"", meant))));
  }
  return std::nullopt;
}

}  // namespace oxbow::check::alloy
