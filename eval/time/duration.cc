#include "eval/time/duration.h"

#include <algorithm>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::eval {
namespace {

constexpr std::uint64_t kMicrosecond = 1000;
constexpr std::uint64_t kMillisecond = 1000 * kMicrosecond;
constexpr std::uint64_t kSecond = 1000 * kMillisecond;
constexpr std::uint64_t kMinute = 60 * kSecond;
constexpr std::uint64_t kHour = 60 * kMinute;
constexpr std::uint64_t kDay = 24 * kHour;
constexpr std::uint64_t kLongest = std::uint64_t{1} << 63;  // Only a negative duration reaches it.
constexpr std::string_view kTooLong = "it is longer than 292 years";

struct Unit {
  std::string_view name;
  std::uint64_t nanoseconds;
};

// The micro sign and the Greek letter mu look alike, and both are taken.
constexpr Unit kUnits[] = {{"ns", 1},
                           {"us", kMicrosecond},
                           {"\u00b5s", kMicrosecond},
                           {"\u03bcs", kMicrosecond},
                           {"ms", kMillisecond},
                           {"s", kSecond},
                           {"m", kMinute},
                           {"h", kHour},
                           {"d", kDay}};

struct UnitInWords {
  std::string_view words;
  std::string_view unit;
  std::uint64_t count = 1;
};

constexpr UnitInWords kUnitsInWords[] = {{"ms msec msecs milli millis millisecond milliseconds", "ms"},
                                         {"s sec secs second seconds", "s"},
                                         {"m min mins minute minutes", "m"},
                                         {"h hr hrs hour hours", "h"},
                                         {"d day days", "h", 24},
                                         {"w week weeks", "h", 168},
                                         {"y year years", "h", 8760}};

// `1 hour 30 min`, `2w`, `PT5M` or `60`, as Go spells it. Empty if it reads as none of these.
std::string Respell(std::string_view text) {
  constexpr std::size_t kLongestText = 64;
  if (text.size() > kLongestText) return {};
  std::string folded = syntax::InLowerCase(text.substr(text.starts_with("PT") ? 2 : 0));
  std::erase(folded, ' ');
  if (std::ranges::all_of(folded, syntax::IsAsciiDigit)) folded += 's';
  std::string respelt;
  for (Cursor cursor(folded); !cursor.at_end();) {
    const std::optional<std::uint64_t> count = ParseUnsigned(cursor.TakeDigits(), 10);
    const std::string_view word = cursor.TakeWhile(syntax::IsAsciiLetter);
    const UnitInWords* unit = std::ranges::find_if(
        kUnitsInWords, [&](const UnitInWords& row) { return syntax::HasWord(row.words, word); });
    if (!count || unit == std::end(kUnitsInWords) || *count > kLongest / kHour / unit->count) return {};
    respelt += Compose("{}{}", *count * unit->count, unit->unit);
  }
  return respelt;
}

[[noreturn]] void Refuse(std::string_view text, std::string_view reason) {
  const std::string meant = reason == kTooLong ? "" : Respell(text);
  throw Failure(
      syntax::Code::kDuration, Compose("{} is not a duration: {}", syntax::Cite(text), reason),
      meant.empty()
          ? "write numbers with the units `h`, `m`, `s`, `ms`, `us` or `ns`, as in \"1h30m\""
          : Compose("did you mean `\"{}\"`? The units are `h`, `m`, `s`, `ms`, `us` and `ns`", meant));
}

// In floating point, since the last nanosecond must round as it does in the collector.
std::uint64_t FractionOf(std::uint64_t unit, std::string_view digits) {
  std::uint64_t numerator = 0;
  double denominator = 1;
  for (const char digit : digits) {
    const auto value = static_cast<std::uint64_t>(digit - '0');
    if (numerator > (kLongest - value) / 10) break;
    numerator = numerator * 10 + value;
    denominator *= 10;
  }
  return static_cast<std::uint64_t>(static_cast<double>(numerator) *
                                    (static_cast<double>(unit) / denominator));
}

// `amount / unit`, with the decimals it needs. `unit` is a power of ten.
std::string InUnits(std::uint64_t amount, std::uint64_t unit) {
  std::string text = std::to_string(amount / unit);
  if (amount % unit == 0) return text;
  text += '.' + std::to_string(unit + amount % unit).substr(1);
  text.resize(text.find_last_not_of('0') + 1);
  return text;
}

}  // namespace

Duration ParseDuration(std::string_view text) {
  Cursor cursor(text);
  const bool negative = cursor.Take('-');
  if (!negative) cursor.Take('+');
  if (cursor.rest() == "0") return {};
  Duration duration;
  std::uint64_t total = 0;
  do {
    const std::string_view whole = cursor.TakeDigits();
    const std::string_view fraction = cursor.Take('.') ? cursor.TakeDigits() : std::string_view();
    if (whole.empty() && fraction.empty()) Refuse(text, "a number is missing");
    const std::string_view name =
        cursor.TakeWhile([](char byte) { return byte != '.' && !syntax::IsAsciiDigit(byte); });
    if (name.empty()) Refuse(text, "a number has no unit");
    if (name.find(' ') != std::string_view::npos) Refuse(text, "it contains a space");
    const Unit* unit = std::ranges::find(kUnits, name, &Unit::name);
    if (unit == std::end(kUnits)) Refuse(text, Compose("there is no unit {}", syntax::Cite(name)));
    duration.uses_days = duration.uses_days || unit->nanoseconds == kDay;

    const std::optional<std::uint64_t> count = whole.empty() ? 0 : ParseUnsigned(whole, 10);
    if (!count || *count > kLongest / unit->nanoseconds) Refuse(text, kTooLong);
    const std::uint64_t part = *count * unit->nanoseconds + FractionOf(unit->nanoseconds, fraction);
    if (part > kLongest - total) Refuse(text, kTooLong);
    total += part;
  } while (!cursor.at_end());
  if (total == kLongest && !negative) Refuse(text, kTooLong);
  duration.nanoseconds = static_cast<std::int64_t>(negative ? 0 - total : total);
  return duration;
}

std::string FormatDuration(std::int64_t nanoseconds) {
  if (nanoseconds == 0) return "0s";
  const auto bits = static_cast<std::uint64_t>(nanoseconds);
  const std::uint64_t length = nanoseconds < 0 ? 0 - bits : bits;
  std::string text = nanoseconds < 0 ? "-" : "";
  if (length < kMicrosecond) return text + InUnits(length, 1) + "ns";
  if (length < kMillisecond) return text + InUnits(length, kMicrosecond) + "\u00b5s";
  if (length < kSecond) return text + InUnits(length, kMillisecond) + "ms";
  if (length >= kHour) text += std::to_string(length / kHour) + 'h';
  if (length >= kMinute) text += std::to_string(length % kHour / kMinute) + 'm';
  return text + InUnits(length % kMinute, kSecond) + 's';
}

}  // namespace oxbow::eval
