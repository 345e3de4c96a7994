#include "check/time_layout.h"

#include <functional>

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

// These two give a part of `layout`, or nothing.
std::string_view FindOtherYear(std::string_view layout) {
  for (eval::Cursor cursor(layout); !cursor.at_end();) {
    cursor.TakeWhile(std::not_fn(syntax::IsAsciiDigit));
    const std::string_view digits = cursor.TakeDigits();
    if (digits.size() >= 4 && (digits.starts_with("19") || digits.starts_with("20")) &&
        !digits.starts_with("2006"))
      return digits;
  }
  return {};
}

std::string_view FindForeignPart(std::string_view layout) {
  const std::string lower = syntax::InLowerCase(layout);
  for (const std::string_view part : {"yyyy", "%y", "hh:mm", "%h:%m"}) {
    if (const std::size_t at = lower.find(part); at != std::string::npos)
      return layout.substr(at, part.size());
  }
  return {};
}

// The digits in a standard's name would pass for parts.
bool NamesAStandard(std::string_view layout) {
  return syntax::IsOneOf(syntax::InLowerCase(layout.substr(0, 3)), {"rfc", "iso"});
}

}  // namespace

std::string_view FindFaultInTimeLayout(std::string_view layout) {
  if (!FindForeignPart(layout).empty()) return "is written for another language";
  if (NamesAStandard(layout) || !HasPartOfTime(layout)) return "contains no part of a time";
  return FindOtherYear(layout).empty()
             ? ""
             : "shows another year than 2006, so its digits are read as other parts";
}

syntax::Range LocateFaultInTimeLayout(std::string_view layout) {
  std::string_view part = FindForeignPart(layout);
  if (part.empty() && !NamesAStandard(layout)) part = FindOtherYear(layout);
  if (part.empty()) part = layout;
  return syntax::Range::At(static_cast<std::size_t>(part.data() - layout.data()), part.size());
}

}  // namespace oxbow::check
