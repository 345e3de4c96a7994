#include "eval/time/time_fields.h"

#include <algorithm>
#include <cstdlib>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::eval {

std::string PaddedNumber(std::int64_t number, std::size_t width, char filler) {
  std::string text = std::to_string(number);
  const std::size_t sign = number < 0 ? 1 : 0;
  if (text.size() - sign < width) text.insert(filler == '0' ? sign : 0, width + sign - text.size(), filler);
  return text;
}

std::string FormatOffset(std::int64_t seconds_east, int parts, bool with_colons) {
  const std::int64_t size = std::abs(seconds_east);
  const char* const colon = with_colons ? ":" : "";
  std::string text = (seconds_east < 0 ? '-' : '+') + PaddedNumber(size / 3600, 2);
  if (parts > 1) text += colon + PaddedNumber(size / 60 % 60, 2);
  if (parts > 2) text += colon + PaddedNumber(size % 60, 2);
  return text;
}

std::string ZoneLabel(const Timestamp& timestamp) {
  if (!timestamp.abbreviation.empty()) return timestamp.abbreviation;
  return timestamp.utc_offset == 0 ? "UTC" : FormatOffset(timestamp.utc_offset, 2, false);
}

std::string_view TimeText::TakeDigitsUpTo(std::size_t count) {
  return TakeWhile([&](char byte) { return syntax::IsAsciiDigit(byte) && count-- > 0; });
}

bool TimeText::TakeNumber(Bounds bounds, std::int64_t& number) {
  const std::string_view digits = TakeDigitsUpTo(bounds.most_digits);
  if (digits.size() < bounds.fewest_digits) return false;
  number = static_cast<std::int64_t>(*ParseUnsigned(digits, 10));
  return number >= bounds.least && number <= bounds.greatest;
}

bool TimeText::TakeName(std::span<const std::string_view> names, std::size_t size, std::int64_t first,
                        std::int64_t& number) {
  for (number = first; const std::string_view whole : names) {
    const std::string_view name = whole.substr(0, size);
    if (std::ranges::equal(name, rest().substr(0, name.size()), {}, syntax::LowerCaseOf,
                           syntax::LowerCaseOf)) {
      Skip(name.size());
      return true;
    }
    ++number;
  }
  return false;
}

bool TimeText::TakeFraction(std::size_t fewest_digits, std::size_t most_digits, std::int32_t& nanoseconds) {
  std::string digits(TakeDigitsUpTo(most_digits));
  if (digits.size() < fewest_digits) return false;
  digits.resize(9, '0');
  nanoseconds = static_cast<std::int32_t>(*ParseUnsigned(digits, 10));
  return true;
}

std::string TimeText::DescribeMisfit(std::string_view format, std::size_t offset,
                                     std::string_view expected) const {
  const std::string text = std::string(Since(0)).append(rest());
  return Compose("{} does not fit the format {}: expected {}, found {}", syntax::Cite(text),
                 syntax::Cite(format), expected.empty() ? "the end" : syntax::Cite(expected),
                 offset == text.size() ? "the end" : syntax::Cite(text.substr(offset)));
}

}  // namespace oxbow::eval
