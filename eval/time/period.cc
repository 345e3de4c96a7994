#include "eval/time/period.h"

#include <algorithm>
#include <string>
#include <vector>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/time/calendar.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

constexpr std::int64_t kSecondsInDay = 86'400;
constexpr std::int64_t kSecondsInMonth = 2'629'746;
constexpr std::int64_t kBillion = 1'000'000'000;

struct PeriodUnit {
  constexpr std::int64_t whole_seconds() const {
    return months * kSecondsInMonth + days * kSecondsInDay + seconds;
  }

  char letter;
  std::int64_t months, days, seconds;
};

constexpr PeriodUnit kPeriodUnits[] = {{'Y', 12, 0, 0},   {'M', 1, 0, 0},  {'W', 0, 7, 0}, {'D', 0, 1, 0},
                                       {'H', 0, 0, 3600}, {'M', 0, 0, 60}, {'S', 0, 0, 1}};

[[noreturn]] void RefusePeriod(std::string_view text, std::string_view reason) {
  throw Failure(syntax::Code::kDuration,
                Compose("{} is not an ISO 8601 duration such as `P1DT2H`: {}", syntax::Cite(text), reason));
}

struct PeriodAmount {
  std::int64_t whole = 0;
  std::int64_t billionths = 0;
  bool has_fraction = false;
};

PeriodAmount TakeAmount(Cursor& cursor, std::int64_t sign, std::string_view text) {
  constexpr std::uint64_t kLargest = 100 * kBillion;  // So that no sum in seconds overflows.
  if (cursor.Take('-')) sign = -sign;
  const std::string_view digits = cursor.TakeDigits();
  std::string fraction(cursor.Take('.') || cursor.Take(',') ? cursor.TakeDigits() : "");
  if (digits.empty() && fraction.empty()) RefusePeriod(text, "a number is missing");
  const std::optional<std::uint64_t> whole = digits.empty() ? 0 : ParseUnsigned(digits, 10);
  if (!whole || *whole > kLargest) RefusePeriod(text, "a number is too large");
  const bool has_fraction = !fraction.empty();
  fraction.resize(9, '0');
  return {sign * static_cast<std::int64_t>(*whole),
          sign * static_cast<std::int64_t>(*ParseUnsigned(fraction, 10)), has_fraction};
}

Period WithoutCalendar(const Period& period) {
  return {.seconds = period.months * kSecondsInMonth + period.days * kSecondsInDay + period.seconds,
          .nanoseconds = period.nanoseconds};
}

}  // namespace

Period ParsePeriod(std::string_view text) {
  Cursor cursor(text);
  const std::int64_t sign = cursor.Peek() == '-' ? -1 : 1;
  if (!cursor.Take('-')) cursor.Take('+');
  if (!cursor.Take('P')) RefusePeriod(text, "it does not start with `P`");
  Period period;
  std::vector<const PeriodUnit*> used;
  const PeriodUnit* fractional = nullptr;
  const PeriodUnit* smallest = kPeriodUnits;
  for (bool is_time = false; !cursor.at_end() || used.empty();) {
    if (!is_time && (is_time = cursor.Take('T'))) continue;
    const PeriodAmount amount = TakeAmount(cursor, sign, text);
    const PeriodUnit* unit = std::ranges::find_if(kPeriodUnits, [&](const PeriodUnit& known) {
      return (known.seconds != 0) == is_time && cursor.Take(known.letter);
    });
    if (unit == std::end(kPeriodUnits))
      RefusePeriod(text,
                   Compose("expected {}, found {}", is_time ? "`H`, `M` or `S`" : "`Y`, `M`, `W` or `D`",
                           cursor.DescribeNext()));
    if (std::ranges::count(used, unit) > 0) RefusePeriod(text, "a unit is repeated");
    used.push_back(unit);
    if (amount.has_fraction && (fractional == nullptr || unit < fractional)) fractional = unit;
    if (amount.whole != 0 || amount.billionths != 0) smallest = std::max(smallest, unit);
    period.months += amount.whole * unit->months;
    period.days += amount.whole * unit->days;
    period.seconds += amount.whole * unit->seconds;
    period.nanoseconds += amount.billionths * unit->whole_seconds();
  }
  if (fractional != nullptr && fractional < smallest)
    RefusePeriod(text, "only its last number may have a fraction");
  return fractional != nullptr && fractional->seconds == 0 ? WithoutCalendar(period) : period;
}

std::int64_t NanosecondsIn(const Period& period) {
  std::int64_t total = 0;
  if (__builtin_mul_overflow(WithoutCalendar(period).seconds, kBillion, &total) ||
      __builtin_add_overflow(total, period.nanoseconds, &total))
    throw Failure(syntax::Code::kDuration,
                  "this duration is longer than 292 years, which is all that fits in nanoseconds");
  return total;
}

Timestamp AddPeriod(const Timestamp& start, const Period& period, int direction) {
  WallTime wall = WallTimeOf(start);
  wall.month += direction * period.months;
  wall.day += direction * period.days;
  const bool moves_date = period.months != 0 || period.days != 0;
  return AddTime(moves_date ? AtWallTime(wall, start) : start, direction * period.seconds,
                 direction * period.nanoseconds);
}

}  // namespace oxbow::eval
