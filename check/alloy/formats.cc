#include "check/alloy/formats.h"

#include <utility>

#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "eval/text/byte_size.h"
#include "eval/text/reading.h"
#include "inner/regex.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;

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
  std::optional<inner::Problem> problem = inner::CheckRegex(pattern);
  // Alloy's own parentheses can balance `a)|(b`, and an open `\Q` swallows them.
  if (is_anchored && (problem || pattern.find("\\Q") != kAbsent)) {
    std::optional<inner::Problem> wrapped = inner::CheckRegex(Compose("^(?s:{})$", pattern));
    if (wrapped) wrapped->range = Range::At(0, pattern.size());
    if (!wrapped || !problem) problem = std::move(wrapped);
  }
  if (!problem) return std::nullopt;
  return inner::ToDiagnostic(std::move(*problem), Code::kRegex, syntax::alloy::MapString(written, pattern));
}

std::optional<Diagnostic> CheckByteSize(const Value& value, Range range) {
  if (value.is_number()) {
    if (value.as_double() == 0) return std::nullopt;
    return Diagnostic(Code::kByteSize, range, "a size is a string with a unit, not a number")
        .Help(Compose("for bytes, write `\"{}B\"`", eval::alloy::Print(value)))
        .AsWarning();
  }
  const std::string flaw = eval::ParseByteSize(value.string()).flaw;
  if (flaw.empty()) return std::nullopt;
  const std::string meant = RespellSize(value.string());
  return Diagnostic(Code::kByteSize, range, Compose("{} is not a size: {}", Cite(value.string()), flaw))
      .Help("write a number and `B`, `KiB`, `MiB` or `GiB` with no space, as in " +
            (meant.empty() ? "\"4MiB\"" : Cite(Compose("\"{}\"", meant))));
}

}  // namespace oxbow::check::alloy
