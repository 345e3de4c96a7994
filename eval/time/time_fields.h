// What Go's layouts and the `%` formats share in reading and writing the parts of a time.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "eval/text/reading.h"
#include "eval/timestamp.h"

namespace oxbow::eval {

inline constexpr std::size_t kShortName = 3;  // As in `Jan` and `Mon`.
inline constexpr std::size_t kWholeName = std::string_view::npos;

// The sign does not count towards `width`.
std::string PaddedNumber(std::int64_t number, std::size_t width, char filler = '0');
// The sign, then the first `parts` of hours, minutes and seconds.
std::string FormatOffset(std::int64_t seconds_east, int parts, bool with_colons);
// The abbreviation; or else `UTC`, or an offset such as `+0530`.
std::string ZoneLabel(const Timestamp& timestamp);

constexpr std::int64_t HourOfTwelve(std::int64_t hour) { return (hour + 11) % 12 + 1; }
constexpr std::int64_t YearOfTwoDigits(std::int64_t digits) { return digits + (digits >= 69 ? 1900 : 2000); }

// Reads a text part by part. Each gives false if its part is not there, and may have moved on even so.
class TimeText : public Cursor {
 public:
  using Cursor::Cursor;

  struct Bounds {
    std::size_t fewest_digits, most_digits;
    std::int64_t least, greatest;
  };

  bool TakeNumber(Bounds bounds, std::int64_t& number);
  // The first `size` letters of one of `names`, in any case. The first name has the number `first`.
  bool TakeName(std::span<const std::string_view> names, std::size_t size, std::int64_t first,
                std::int64_t& number);
  // The digits after a second's point. Those past the ninth are dropped.
  bool TakeFraction(std::size_t fewest_digits, std::size_t most_digits, std::int32_t& nanoseconds);

  // For a text that stops fitting `format` at `offset`.
  std::string DescribeMisfit(std::string_view format, std::size_t offset, std::string_view expected) const;

 private:
  std::string_view TakeDigitsUpTo(std::size_t count);
};

}  // namespace oxbow::eval
