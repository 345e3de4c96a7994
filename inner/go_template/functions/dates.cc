// Sprig's functions on times and durations. The local zone is UTC.
#include <algorithm>

#include "eval/failure.h"
#include "eval/text/number.h"
#include "eval/time/calendar.h"
#include "eval/time/duration.h"
#include "eval/time/time_layout.h"
#include "inner/go_template/functions/rows.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::inner::go_template {
namespace {

using eval::Timestamp;

constexpr std::int64_t kSecond = 1'000'000'000;

Timestamp InZoneOrUtc(const Timestamp& time, std::string_view zone) {
  const std::optional<Timestamp> moved =
      zone.empty() || zone == "Local" ? std::nullopt : eval::InZone(time, zone);
  return moved ? *moved
               : Timestamp{.seconds = time.seconds, .nanoseconds = time.nanoseconds, .abbreviation = "UTC"};
}

Timestamp Now(In in) { return InZoneOrUtc(Timestamp::FromUnixNanoseconds(in.world.Now()), ""); }

// An integer counts seconds. Any other value, a string too, stands for now.
Timestamp LenientTime(In in, std::size_t index) {
  if (in[index].Is(Kind::kTimestamp)) return in[index].timestamp();
  return in[index].Is(Kind::kInt) ? Timestamp{.seconds = in.Int(index)} : Now(in);
}

Value FormatTime(std::string_view layout, const Timestamp& time, std::string_view zone = "") {
  return Value::String(eval::FormatWithLayout(InZoneOrUtc(time, zone), layout));
}

Value DateInZone(In in) { return FormatTime(in.Text(0), LenientTime(in, 1), in.Text(2)); }

std::optional<std::int64_t> NanosecondsIn(std::string_view text) {
  try {
    const eval::Duration duration = eval::ParseDuration(text);
    return duration.uses_days ? std::nullopt : std::optional(duration.nanoseconds);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

template <bool kMust>
Value ModifyDate(In in) {
  const std::optional<std::int64_t> change = NanosecondsIn(in.Text(0));
  if (!change && kMust) Fail(Compose("{} is not a duration", syntax::Cite(in.Text(0))));
  return Value::Of(eval::AddTime(in[1].timestamp(), 0, change.value_or(0)));
}

template <bool kMust>
Value ToDate(In in) {
  constexpr std::int64_t kStartOfYearOne = -62'135'596'800;
  std::string why;
  const std::optional<Timestamp> time = eval::ParseWithLayout(in.Text(1), in.Text(0), why);
  if (!time && kMust) Fail(std::move(why));
  return Value::Of(time ? *time : InZoneOrUtc({.seconds = kStartOfYearOne}, ""));
}

Value Ago(In in) {
  const std::int64_t elapsed = eval::NanosecondsBetween(LenientTime(in, 0), Now(in));
  const bool has_room = elapsed < INT64_MAX - kSecond && elapsed > INT64_MIN + kSecond;
  const std::int64_t rounded =
      has_room ? (elapsed + (elapsed < 0 ? -kSecond : kSecond) / 2) / kSecond * kSecond : elapsed;
  return Value::String(eval::FormatDuration(rounded));
}

// Of the numbers, these two read only an `int64`.
bool IsInt64(const Value& value) {
  return value.Is(Kind::kInt) && value.number_form() == eval::NumberForm::kPlain;
}

Value DurationOfSeconds(In in) {
  const Value count = in[0].Is(Kind::kString) ? eval::ParseDecimal(in.Text(0)).value_or(Value()) : in[0];
  const std::uint64_t seconds = IsInt64(count) ? static_cast<std::uint64_t>(count.as_int()) : 0;
  return Value::String(eval::FormatDuration(static_cast<std::int64_t>(seconds * kSecond)));
}

Value RoundDuration(In in) {
  constexpr std::int64_t kDay = 86'400;
  constexpr std::pair<std::int64_t, std::string_view> kUnits[] = {
      {365 * kDay, "y"}, {30 * kDay, "mo"}, {kDay, "d"}, {3600, "h"}, {60, "m"}, {1, "s"}};
  const std::int64_t duration = in[0].Is(Kind::kString) ? NanosecondsIn(in.Text(0)).value_or(0)
                                : in[0].Is(Kind::kTimestamp)
                                    ? eval::NanosecondsBetween(in[0].timestamp(), Now(in))
                                : IsInt64(in[0]) ? in.Int(0)
                                                 : 0;
  const std::int64_t length = std::abs(std::max(duration, -INT64_MAX));
  for (const auto& [seconds, unit] : kUnits) {
    if (length > seconds * kSecond) return Value::String(Compose("{}{}", length / (seconds * kSecond), unit));
  }
  return Text("0s");
}

template <std::uint32_t kUnitsPerSecond>
Value SinceEpoch(In in) {
  return Value::Int(eval::UnitsSinceEpoch(in[0].timestamp(), kUnitsPerSecond));
}

template <std::int64_t eval::WallTime::* kPart>
Value PartOfTime(In in) {
  return GoInt(eval::WallTimeOf(in[0].timestamp()).*kPart);
}

constexpr Function kDateFunctions[] = {
    {"now", "", [](In in) { return Value::Of(Now(in)); }},
    {"ago", "a", Ago},
    {"date", "sa", [](In in) { return FormatTime(in.Text(0), LenientTime(in, 1)); }},
    {"dateInZone", "sas", DateInZone},
    {"date_in_zone", "sas", DateInZone},
    {"htmlDate", "a", [](In in) { return FormatTime("2006-01-02", LenientTime(in, 0)); }},
    {"htmlDateInZone", "as", [](In in) { return FormatTime("2006-01-02", LenientTime(in, 0), in.Text(1)); }},
    {"dateModify", "st", ModifyDate<false>},
    {"date_modify", "st", ModifyDate<false>},
    {"mustDateModify", "st", ModifyDate<true>},
    {"must_date_modify", "st", ModifyDate<true>},
    {"toDate", "ss", ToDate<false>},
    {"mustToDate", "ss", ToDate<true>},
    {"duration", "a", DurationOfSeconds},
    {"durationRound", "a", RoundDuration},
    {"unixEpoch", "t", [](In in) { return Value::String(TextOf(SinceEpoch<1>(in))); }},
};

constexpr Function kTimeMethods[] = {
    {"Format", "ts",
     [](In in) { return Value::String(eval::FormatWithLayout(in[0].timestamp(), in.Text(1))); }},
    {"UTC", "t", [](In in) { return Value::Of(InZoneOrUtc(in[0].timestamp(), "")); }},
    {"Unix", "t", SinceEpoch<1>},
    {"UnixMilli", "t", SinceEpoch<1'000>},
    {"UnixMicro", "t", SinceEpoch<1'000'000>},
    {"UnixNano", "t", SinceEpoch<kSecond>},
    {"Year", "t", PartOfTime<&eval::WallTime::year>},
    {"Day", "t", PartOfTime<&eval::WallTime::day>},
    {"Hour", "t", PartOfTime<&eval::WallTime::hour>},
    {"Minute", "t", PartOfTime<&eval::WallTime::minute>},
    {"Second", "t", PartOfTime<&eval::WallTime::second>},
};

}  // namespace

std::span<const Function> DateFunctions() { return kDateFunctions; }

const Function* FindTimeMethod(std::string_view name) {
  const Function* found = std::ranges::find(kTimeMethods, name, &Function::name);
  return found == std::end(kTimeMethods) ? nullptr : found;
}

}  // namespace oxbow::inner::go_template
