// A moment, and the zone that it is shown in.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace oxbow::eval {

struct Timestamp {
  // In UTC.
  static Timestamp FromUnixNanoseconds(std::int64_t count);

  std::int64_t seconds = 0;      // Since 1970 in UTC.
  std::int32_t nanoseconds = 0;  // From 0 to 999,999,999.
  std::int32_t utc_offset = 0;   // The zone's at this moment, in seconds east.
  std::string zone;              // Such as `Europe/Oslo`. Empty if the offset is all that is known.
  std::string abbreviation;      // Such as `CET`. May be empty.
};

// In its own zone, with no zeros at the end of the fraction: `2020-08-14T11:45:26.371+01:00`.
std::string ToRfc3339(const Timestamp& timestamp);
std::optional<Timestamp> ParseRfc3339(std::string_view text);

}  // namespace oxbow::eval
