#include "check/time_layout.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "eval/time/time_layout_parts.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check {
namespace {

bool HasPartOfTime(std::string_view layout) {
  while (!layout.empty()) {
    const eval::LayoutPart part = eval::FirstLayoutPart(layout);
    if (part.means != eval::LayoutPart::Means::kItself) return true;
    layout.remove_prefix(part.text.size());
  }
  return false;
}

bool HasOtherYear(std::string_view layout) {
  for (eval::Cursor cursor(layout); !cursor.at_end();) {
    cursor.TakeWhile(std::not_fn(syntax::IsAsciiDigit));
    const std::string_view digits = cursor.TakeDigits();
    if (digits.size() >= 4 && (digits.starts_with("19") || digits.starts_with("20")) &&
        !digits.starts_with("2006"))
      return true;
  }
  return false;
}

}  // namespace

std::string_view FindFaultInTimeLayout(std::string_view layout) {
  const std::string lower = syntax::InLowerCase(layout);
  constexpr std::string_view kForeignParts[] = {"yyyy", "%y", "hh:mm", "%h:%m"};
  if (std::ranges::any_of(kForeignParts,
                          [&](std::string_view part) { return lower.find(part) != std::string::npos; }))
    return "is written for another language";
  // The digits in a standard's name would pass for parts.
  if (lower.starts_with("rfc") || lower.starts_with("iso") || !HasPartOfTime(layout))
    return "holds no part of a time";
  return HasOtherYear(layout) ? "shows another year than 2006, so its digits are read as other parts" : "";
}

}  // namespace oxbow::check
