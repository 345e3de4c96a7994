// ISO 8601 durations, such as `P1Y2M3DT4H5M6.5S`.
#pragma once

#include <cstdint>
#include <string_view>

#include "eval/timestamp.h"

namespace oxbow::eval {

struct Period {
  // What moves the date on the calendar. A period with a fraction of a day or more has none of these.
  std::int64_t months = 0;
  std::int64_t days = 0;
  // The rest.
  std::int64_t seconds = 0;
  std::int64_t nanoseconds = 0;
};

// Throws `Failure`.
Period ParsePeriod(std::string_view text);

// A year is 365.2425 days, and a month a twelfth of that. Throws `Failure` if it is over 292 years.
std::int64_t NanosecondsIn(const Period& period);

// `direction` is 1 or -1.
Timestamp AddPeriod(const Timestamp& start, const Period& period, int direction);

}  // namespace oxbow::eval
