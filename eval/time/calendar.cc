#include "eval/time/calendar.h"

#include <absl/time/civil_time.h>
#include <absl/time/time.h>

#include <algorithm>
#include <string>
#include <utility>

#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

absl::CivilSecond ToCivil(const WallTime& wall) {
  return absl::CivilSecond(wall.year, wall.month, wall.day, wall.hour, wall.minute, wall.second);
}

WallTime FromCivil(absl::CivilSecond civil) {
  return {civil.year(), civil.month(), civil.day(), civil.hour(), civil.minute(), civil.second()};
}

absl::Duration SinceEpoch(const Timestamp& timestamp) {
  return absl::Seconds(timestamp.seconds) + absl::Nanoseconds(timestamp.nanoseconds);
}

// Abseil would also take a path, and names of its own making.
std::optional<absl::TimeZone> LoadZone(std::string_view name) {
  constexpr std::size_t kLongestName = 64;
  if (name.empty() || name == "Local") return absl::UTCTimeZone();
  const bool is_name = name.size() <= kLongestName && name.front() >= 'A' && name.front() <= 'Z' &&
                       std::ranges::all_of(name, [](char byte) {
                         return syntax::IsAsciiWordByte(byte) || byte == '/' || byte == '+' || byte == '-';
                       });
  absl::TimeZone zone;
  if (!is_name || !absl::LoadTimeZone(std::string(name), &zone)) return std::nullopt;
  return zone;
}

void ApplyZone(const absl::TimeZone& zone, Timestamp& timestamp) {
  const absl::TimeZone::CivilInfo rule = zone.At(absl::FromUnixSeconds(timestamp.seconds));
  timestamp.utc_offset = rule.offset;
  timestamp.abbreviation = rule.zone_abbr;
}

// A named zone may have another offset at the new moment.
Timestamp MovedTo(absl::Duration since_epoch, Timestamp timestamp) {
  const absl::Time moment = absl::UnixEpoch() + since_epoch;
  timestamp.seconds = absl::ToUnixSeconds(moment);
  const std::int64_t fraction = absl::ToInt64Nanoseconds(moment - absl::FromUnixSeconds(timestamp.seconds));
  timestamp.nanoseconds = static_cast<std::int32_t>(std::clamp<std::int64_t>(fraction, 0, 999'999'999));
  if (timestamp.zone.empty()) return timestamp;
  if (const std::optional<absl::TimeZone> zone = LoadZone(timestamp.zone)) ApplyZone(*zone, timestamp);
  return timestamp;
}

}  // namespace

WallTime WallTimeOf(const Timestamp& timestamp) {
  return FromCivil(absl::CivilSecond(1970) + timestamp.seconds + timestamp.utc_offset);
}

WallTime Normalized(const WallTime& wall) { return FromCivil(ToCivil(wall)); }

std::int64_t WeekdayOf(const WallTime& wall) {
  return (static_cast<int>(absl::GetWeekday(ToCivil(wall))) + 1) % 7;
}

std::int64_t DayOfYearOf(const WallTime& wall) { return absl::GetYearDay(ToCivil(wall)); }

Timestamp AtWallTime(const WallTime& wall, Timestamp model) {
  const absl::Duration as_utc = absl::FromCivil(ToCivil(wall), absl::UTCTimeZone()) - absl::UnixEpoch() +
                                absl::Nanoseconds(model.nanoseconds);
  // A time that the clocks skip or repeat takes the offset at a first guess of its moment, as in Go.
  model = MovedTo(as_utc, std::move(model));
  for (int guess = 0; guess < 2; ++guess) {
    const absl::Duration offset = absl::Seconds(model.utc_offset);
    model = MovedTo(as_utc - offset, std::move(model));
  }
  return model;
}

std::optional<Timestamp> InZone(Timestamp timestamp, std::string_view zone) {
  const std::optional<absl::TimeZone> rules = LoadZone(zone);
  if (!rules) return std::nullopt;
  timestamp.zone = zone;
  ApplyZone(*rules, timestamp);
  return timestamp;
}

std::int64_t UnitsSinceEpoch(const Timestamp& timestamp, std::uint32_t units_per_second) {
  const std::uint32_t fraction =
      static_cast<std::uint32_t>(timestamp.nanoseconds) / (1'000'000'000 / units_per_second);
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(timestamp.seconds) * units_per_second +
                                   fraction);
}

Timestamp AddTime(Timestamp timestamp, std::int64_t seconds, std::int64_t nanoseconds) {
  const absl::Duration sum = SinceEpoch(timestamp) + absl::Seconds(seconds) + absl::Nanoseconds(nanoseconds);
  return MovedTo(sum, std::move(timestamp));
}

std::int64_t NanosecondsBetween(const Timestamp& start, const Timestamp& end) {
  return absl::ToInt64Nanoseconds(SinceEpoch(end) - SinceEpoch(start));
}

Timestamp RoundTime(Timestamp timestamp, std::int64_t unit) {
  if (unit <= 0) return timestamp;
  const absl::Duration step = absl::Nanoseconds(unit);
  const absl::Duration before_epoch = absl::UnixEpoch() - absl::UniversalEpoch();
  const absl::Duration rounded = absl::Floor(before_epoch + SinceEpoch(timestamp) + step / 2, step);
  return MovedTo(rounded - before_epoch, std::move(timestamp));
}

}  // namespace oxbow::eval
