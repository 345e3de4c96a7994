#include "eval/timestamp.h"

#include <chrono>
#include <cstdlib>

#include "eval/text/reading.h"
#include "syntax/compose.h"

namespace oxbow::eval {
namespace {

constexpr std::int64_t kNanosecondsPerSecond = 1'000'000'000;
constexpr std::int64_t kSecondsPerDay = 86'400;

// Rounds down, so that the remainder is never negative.
std::lldiv_t DivideDown(std::int64_t number, std::int64_t divisor) {
  std::lldiv_t parts = std::lldiv(number, divisor);
  if (parts.rem < 0) {
    --parts.quot;
    parts.rem += divisor;
  }
  return parts;
}

// Reads the numbers of a timestamp, and remembers whether all were there.
class TimeFields {
 public:
  explicit TimeFields(std::string_view text) : cursor_(text) {}

  int Number(std::size_t fewest_digits, std::size_t most_digits, int largest, std::string_view after = "") {
    const std::string_view digits = cursor_.TakeDigits();
    const bool fits = digits.size() >= fewest_digits && digits.size() <= most_digits;
    const int number = fits ? static_cast<int>(*ParseUnsigned(digits, 10)) : 0;
    valid_ = valid_ && fits && number <= largest && cursor_.Take(after);
    return number;
  }

  std::int32_t Fraction() {
    if (!cursor_.Take('.') && !cursor_.Take(',')) return 0;
    std::string digits(cursor_.TakeDigits());
    valid_ = valid_ && !digits.empty();
    digits.resize(9, '0');
    return static_cast<std::int32_t>(*ParseUnsigned(digits, 10));
  }

  std::int32_t Offset() {
    if (cursor_.Take('Z')) return 0;
    const bool west = cursor_.Take('-');
    valid_ = valid_ && (west || cursor_.Take('+'));
    const int hours = Number(2, 2, 24, ":");
    return (hours * 60 + Number(2, 2, 60)) * (west ? -60 : 60);
  }

  bool complete() const { return valid_ && cursor_.at_end(); }

 private:
  Cursor cursor_;
  bool valid_ = true;
};

}  // namespace

Timestamp Timestamp::FromUnixNanoseconds(std::int64_t count) {
  const std::lldiv_t parts = DivideDown(count, kNanosecondsPerSecond);
  return {.seconds = parts.quot, .nanoseconds = static_cast<std::int32_t>(parts.rem)};
}

std::string ToRfc3339(const Timestamp& timestamp) {
  // `std::chrono` has only 16 bits for a year, but the calendar repeats every 400.
  constexpr std::int64_t kDaysPerEra = 146'097;
  const std::lldiv_t in_utc = DivideDown(timestamp.seconds, kSecondsPerDay);
  const std::lldiv_t local = DivideDown(in_utc.rem + timestamp.utc_offset, kSecondsPerDay);
  const std::lldiv_t eras = DivideDown(in_utc.quot + local.quot, kDaysPerEra);
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(eras.rem))};
  const std::int64_t year = eras.quot * 400 + static_cast<int>(date.year());
  std::string text =
      Compose("{}{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:09}", year < 0 ? "-" : "", std::abs(year),
              static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), local.rem / 3600,
              local.rem / 60 % 60, local.rem % 60, timestamp.nanoseconds);
  text.resize(text.find_last_not_of('0') + (timestamp.nanoseconds == 0 ? 0 : 1));
  if (timestamp.utc_offset == 0) return text + 'Z';
  const int minutes = std::abs(timestamp.utc_offset) / 60;
  return text + Compose("{}{:02}:{:02}", timestamp.utc_offset < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

std::optional<Timestamp> ParseRfc3339(std::string_view text) {
  TimeFields fields(text);
  const std::chrono::year year(fields.Number(4, 4, 9999, "-"));
  const int month = fields.Number(2, 2, 12, "-");
  const std::chrono::year_month_day date = year / month / fields.Number(2, 2, 31, "T");
  int seconds = fields.Number(1, 2, 23, ":") * 3600;
  seconds += fields.Number(2, 2, 59, ":") * 60;
  seconds += fields.Number(2, 2, 59);
  Timestamp timestamp{.nanoseconds = fields.Fraction(), .utc_offset = fields.Offset()};
  if (!fields.complete() || !date.ok()) return std::nullopt;
  const std::int64_t days = std::chrono::sys_days(date).time_since_epoch().count();
  timestamp.seconds = days * kSecondsPerDay + seconds - timestamp.utc_offset;
  return timestamp;
}

}  // namespace oxbow::eval
