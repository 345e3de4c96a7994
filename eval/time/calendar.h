// The Gregorian calendar and time zones. The local zone is always UTC, so that results do not depend on
// the machine. A named zone is read from the system's zone database when it is first used.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "eval/timestamp.h"

namespace oxbow::eval {

inline constexpr std::array<std::string_view, 12> kMonthNames = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
inline constexpr std::array<std::string_view, 7> kWeekdayNames = {
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};

// What a clock on the wall shows. A field out of its range carries over into the next.
struct WallTime {
  bool operator==(const WallTime&) const = default;

  std::int64_t year = 0;
  std::int64_t month = 1;
  std::int64_t day = 1;
  std::int64_t hour = 0;
  std::int64_t minute = 0;
  std::int64_t second = 0;
};

// In the timestamp's own zone.
WallTime WallTimeOf(const Timestamp& timestamp);
WallTime Normalized(const WallTime& wall);
std::int64_t WeekdayOf(const WallTime& wall);    // From 0, for Sunday.
std::int64_t DayOfYearOf(const WallTime& wall);  // From 1.

// The moment at which it is `wall` in the zone of `model`, with that one's nanoseconds.
Timestamp AtWallTime(const WallTime& wall, Timestamp model);

// The same moment. Nothing if there is no such zone.
std::optional<Timestamp> InZone(Timestamp timestamp, std::string_view zone);

// Rounds down, and wraps round where 64 bits do not hold the count.
std::int64_t UnitsSinceEpoch(const Timestamp& timestamp, std::uint32_t units_per_second);

// These three stop at the ends of the range, and keep the zone.
Timestamp AddTime(Timestamp timestamp, std::int64_t seconds, std::int64_t nanoseconds);
std::int64_t NanosecondsBetween(const Timestamp& start, const Timestamp& end);
// To the nearest multiple of `unit` nanoseconds since the year 1 in UTC. Halves go up.
Timestamp RoundTime(Timestamp timestamp, std::int64_t unit);

}  // namespace oxbow::eval
