// Wherever a timestamp is wanted, RFC 3339 text or seconds since 1970 will do.
#include "eval/bloblang/library/rows.h"
#include "eval/time/calendar.h"
#include "eval/time/duration.h"
#include "eval/time/period.h"
#include "eval/time/strftime.h"
#include "eval/time/time_layout.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

template <std::size_t kArgument>
Result CheckZone(const Call& call) {
  if (!call.Has(kArgument) || InZone({}, call.String(kArgument))) return Value();
  return Fail(Compose("there is no time zone {} on this machine; a name looks like `Europe/Oslo`",
                      syntax::Cite(call.String(kArgument))));
}

template <std::string (*Format)(const Timestamp&, std::string_view)>
Result FormatTime(const Call& call) {
  const Timestamp& moment = call.target().timestamp();
  return Value::String(Format(call.Has(1) ? *InZone(moment, call.String(1)) : moment, call.String(0)));
}

template <std::optional<Timestamp> (*Parse)(std::string_view, std::string_view, std::string&)>
Result ParseTime(const Call& call) {
  std::string why;
  std::optional<Timestamp> moment = Parse(call.target().string(), call.String(0), why);
  return moment ? Value::Of(std::move(*moment)) : Fail(std::move(why));
}

// The old names for parsing give text, not a timestamp.
template <Result (*Parse)(const Call&)>
constexpr Builtin OldParser(std::string_view name, Builtin row) {
  row.summary = "Reads a timestamp, and gives it as RFC 3339 text.";
  row.run = [](const Call& call) {
    Result moment = Parse(call);
    return moment ? Value::String(ToText(*moment)) : moment;
  };
  return Deprecated(Synonym(name, row));
}

template <std::uint32_t kPerSecond>
Result UnixTime(const Call& call) {
  return Value::Int(UnitsSinceEpoch(call.target().timestamp(), kPerSecond));
}

Result ReadDuration(const Call& call) {
  const Duration duration = ParseDuration(call.target().string());
  if (!duration.uses_days) return Value::Int(duration.nanoseconds);
  return Fail(Compose("{} is not a duration: there is no unit `d`, so write a day as `24h`",
                      syntax::Cite(call.target().string())));
}

Result PreparePeriod(const Call& call) {
  return Prepared(std::make_shared<Period>(ParsePeriod(call.String(0))));
}

template <int kDirection>
Result MoveByPeriod(const Call& call) {
  return Value::Of(AddPeriod(call.target().timestamp(), call.Prepared<Period>(), kDirection));
}

constexpr Builtin kFormatByLayout = {
    .name = "ts_format",
    .target = kTimestamp,
    .takes = {{{"format", kString, R"("2006-01-02T15:04:05.999999999Z07:00")"}, Optional("tz", kString)}},
    .summary =
        "Writes the time as `format` writes Monday 2 January 2006, 15:04:05 MST; in the zone `tz`, if one is "
        "given.",
    .example = {R"(root = "2024-05-01T18:30:00Z".ts_format("2 Jan 2006, 3:04pm"))",
                R"("1 May 2024, 6:30pm")"},
    .prepare = CheckZone<1>,
    .run = FormatTime<FormatWithLayout>};

constexpr Builtin kParseByLayout = {
    .name = "ts_parse",
    .target = kString,
    .takes = {{{"format", kString}}},
    .summary = "Reads a timestamp in a format like that of `ts_format`. With no offset, it is in UTC.",
    .example = {R"(root = "01/05/2024".ts_parse("02/01/2006"))", R"("2024-05-01T00:00:00Z")"},
    .run = ParseTime<ParseWithLayout>};

constexpr Builtin kStrftime = {
    .name = "ts_strftime",
    .target = kTimestamp,
    .takes = {{{"format", kString}, Optional("tz", kString)}},
    .summary =
        "Writes the time with the `%` directives of C, and `%f` for microseconds; in the zone `tz`, if one "
        "is given.",
    .example = {R"(root = "2024-05-01T18:30:00Z".ts_strftime("%d.%m.%Y %H:%M"))", R"("01.05.2024 18:30")"},
    .prepare = CheckZone<1>,
    .run = FormatTime<Strftime>};

constexpr Builtin kStrptime = {
    .name = "ts_strptime",
    .target = kString,
    .takes = {{{"format", kString}}},
    .summary = "Reads a timestamp in a format like that of `ts_strftime`. With no offset, it is in UTC.",
    .example = {R"(root = "01.05.2024".ts_strptime("%d.%m.%Y"))", R"("2024-05-01T00:00:00Z")"},
    .run = ParseTime<Strptime>};

constexpr Builtin kUnixSeconds = {.name = "ts_unix",
                                  .target = kTimestamp,
                                  .summary = "The whole seconds since 1970.",
                                  .example = {R"(root = "1970-01-01T00:01:00.5Z".ts_unix())", "60"},
                                  .run = UnixTime<1>};

constexpr Builtin kUnixMicroseconds = {
    .name = "ts_unix_micro",
    .target = kTimestamp,
    .summary = "The whole microseconds since 1970.",
    .example = {R"(root = "1970-01-01T00:01:00.5Z".ts_unix_micro())", "60500000"},
    .run = UnixTime<1'000'000>};

constexpr Builtin kUnixMilliseconds = {
    .name = "ts_unix_milli",
    .target = kTimestamp,
    .summary = "The whole milliseconds since 1970.",
    .example = {R"(root = "1970-01-01T00:01:00.5Z".ts_unix_milli())", "60500"},
    .run = UnixTime<1000>};

constexpr Builtin kUnixNanoseconds = {
    .name = "ts_unix_nano",
    .target = kTimestamp,
    .summary = "The nanoseconds since 1970.",
    .example = {R"(root = "1970-01-01T00:01:00.5Z".ts_unix_nano())", "60500000000"},
    .run = UnixTime<1'000'000'000>};

constexpr Builtin kTimeRows[] = {
    {.name = "parse_duration",
     .target = kString,
     .summary = "The nanoseconds in a duration with the units `h`, `m`, `s`, `ms`, `us` and `ns`.",
     .example = {R"(root = "1m30s".parse_duration())", "90000000000"},
     .run = ReadDuration},
    {.name = "parse_duration_iso8601",
     .target = kString,
     .summary =
         "The nanoseconds in an ISO 8601 duration. A year is 365.2425 days, and a month a twelfth of that.",
     .example = {R"(root = "PT1M30S".parse_duration_iso8601())", "90000000000"},
     .run = [](const Call& call) -> Result {
       return Value::Int(NanosecondsIn(ParsePeriod(call.target().string())));
     }},
    {.name = "ts_add_iso8601",
     .target = kTimestamp,
     .takes = {{{"duration", kString}}},
     .summary = "Adds an ISO 8601 duration. Years, months and days move the date on the calendar.",
     .example = {R"(root = "2024-02-28T12:00:00Z".ts_add_iso8601("P2DT1H"))", R"("2024-03-01T13:00:00Z")"},
     .prepare = PreparePeriod,
     .run = MoveByPeriod<1>},
    kFormatByLayout,
    kParseByLayout,
    {.name = "ts_round",
     .target = kTimestamp,
     .takes = {{{"duration", kInteger}}},
     .summary = "Rounds to the nearest multiple of that many nanoseconds. Halves go up.",
     .example = {R"(root = "2024-05-01T18:30:00Z".ts_round("1h".parse_duration()))",
                 R"("2024-05-01T19:00:00Z")"},
     .run = [](const Call& call) -> Result {
       return Value::Of(RoundTime(call.target().timestamp(), call.Integer(0)));
     }},
    kStrftime,
    kStrptime,
    {.name = "ts_sub",
     .target = kTimestamp,
     .takes = {{{"t2", kTimestamp}}},
     .summary = "The nanoseconds from `t2` to the target.",
     .example = {R"(root = "2024-05-01T00:00:01Z".ts_sub("2024-05-01T00:00:00Z"))", "1000000000"},
     .run = [](const Call& call) -> Result {
       return Value::Int(NanosecondsBetween(call[0].timestamp(), call.target().timestamp()));
     }},
    {.name = "ts_sub_iso8601",
     .target = kTimestamp,
     .takes = {{{"duration", kString}}},
     .summary = "As `ts_add_iso8601`, but goes back.",
     .example = {R"(root = "2024-05-01T00:00:00Z".ts_sub_iso8601("P1M"))", R"("2024-04-01T00:00:00Z")"},
     .prepare = PreparePeriod,
     .run = MoveByPeriod<-1>},
    {.name = "ts_tz",
     .target = kTimestamp,
     .takes = {{{"tz", kString}}},
     .summary = "The same moment in another zone.",
     .example = {R"(root = "2024-05-01T12:00:00+02:00".ts_tz("UTC"))", R"("2024-05-01T10:00:00Z")"},
     .prepare = CheckZone<0>,
     .run = [](const Call& call) -> Result {
       return Value::Of(*InZone(call.target().timestamp(), call.String(0)));
     }},
    kUnixSeconds,
    kUnixMicroseconds,
    kUnixMilliseconds,
    kUnixNanoseconds,
    Deprecated(Synonym("format_timestamp", kFormatByLayout)),
    Deprecated(Synonym("format_timestamp_strftime", kStrftime)),
    Deprecated(Synonym("format_timestamp_unix", kUnixSeconds)),
    Deprecated(Synonym("format_timestamp_unix_micro", kUnixMicroseconds)),
    Deprecated(Synonym("format_timestamp_unix_milli", kUnixMilliseconds)),
    Deprecated(Synonym("format_timestamp_unix_nano", kUnixNanoseconds)),
    OldParser<kParseByLayout.run>("parse_timestamp", kParseByLayout),
    OldParser<kStrptime.run>("parse_timestamp_strptime", kStrptime),
};

constexpr auto kStaticTimeRows = [] {
  std::array rows = std::to_array(kTimeRows);
  for (Builtin& row : rows) row.is_static = true;
  return rows;
}();

}  // namespace

std::span<const Builtin> TimeRows() { return kStaticTimeRows; }

}  // namespace oxbow::eval::bloblang::library
