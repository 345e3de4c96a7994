#include "eval/time/time_layout.h"

#include <utility>

#include "eval/text/text.h"
#include "eval/time/calendar.h"
#include "eval/time/time_fields.h"
#include "eval/time/time_layout_parts.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

using Means = LayoutPart::Means;

std::size_t NameSizeOf(const LayoutPart& part) {
  return part.text.size() == kShortName ? kShortName : kWholeName;
}

std::string_view HalfOfDayName(const LayoutPart& part, bool is_afternoon) {
  if (is_afternoon) return part.text;
  return part.text == "PM" ? "AM" : "am";
}

// Nines drop the zeros at the end, and then a bare point.
std::string FormatFraction(const LayoutPart& part, std::int32_t nanoseconds) {
  std::string text = part.text[0] + PaddedNumber(nanoseconds, 9).substr(0, part.text.size() - 1);
  if (part.text[1] == '9') text.resize(text.find_last_not_of("0.,") + 1);
  return text;
}

std::string FormatLayoutPart(const LayoutPart& part, const Timestamp& timestamp, const WallTime& wall) {
  const auto number = [&](std::int64_t value) {
    return PaddedNumber(value, part.text.size(), part.text[0] == '_' ? ' ' : '0');
  };
  const auto name = [&](std::span<const std::string_view> names, std::int64_t index) {
    return std::string(names[static_cast<std::size_t>(index)].substr(0, NameSizeOf(part)));
  };
  switch (part.means) {
    case Means::kYear:
      return number(wall.year);
    case Means::kShortYear:
      return number(std::max<std::int64_t>(wall.year, 0) % 100);
    case Means::kMonth:
      return number(wall.month);
    case Means::kMonthName:
      return name(kMonthNames, wall.month - 1);
    case Means::kDay:
      return number(wall.day);
    case Means::kDayOfYear:
      return number(DayOfYearOf(wall));
    case Means::kWeekday:
      return name(kWeekdayNames, WeekdayOf(wall));
    case Means::kHour:
      return number(wall.hour);
    case Means::kHourOfTwelve:
      return number(HourOfTwelve(wall.hour));
    case Means::kMinute:
      return number(wall.minute);
    case Means::kSecond:
      return number(wall.second);
    case Means::kFraction:
      return FormatFraction(part, timestamp.nanoseconds);
    case Means::kHalfOfDay:
      return std::string(HalfOfDayName(part, wall.hour >= 12));
    case Means::kZone:
      return ZoneLabel(timestamp);
    case Means::kOffset:
      if (part.text[0] == 'Z' && timestamp.utc_offset == 0) return "Z";
      return FormatOffset(timestamp.utc_offset, part.offset_parts(), part.has_colons());
    case Means::kItself:
      break;
  }
  return std::string(part.text);
}

class LayoutReader {
 public:
  explicit LayoutReader(std::string_view text) : text_(text) {}

  std::optional<Timestamp> Read(std::string_view layout, std::string& why) {
    for (std::string_view rest = layout; !rest.empty();) {
      const LayoutPart part = FirstLayoutPart(rest);
      rest.remove_prefix(part.text == " " ? std::min(rest.find_first_not_of(' '), rest.size())
                                          : part.text.size());
      const std::size_t start = text_.offset();
      if (!ReadPart(part)) {
        why = text_.DescribeMisfit(layout, start, part.text);
        return std::nullopt;
      }
      if (part.means == Means::kSecond && !HasFractionNext(rest)) ReadOptionalFraction();
    }
    if (!text_.at_end()) {
      why = text_.DescribeMisfit(layout, text_.offset(), "");
    } else if (!SettleDate()) {
      why = Compose("{} names a day that does not exist", syntax::Cite(text_.Since(0)));
    } else {
      return Finish();
    }
    return std::nullopt;
  }

 private:
  static bool HasFractionNext(std::string_view layout) {
    for (; !layout.empty(); layout.remove_prefix(1)) {
      const Means means = FirstLayoutPart(layout).means;
      if (means != Means::kItself) return means == Means::kFraction;
    }
    return false;
  }

  bool ReadPart(const LayoutPart& part) {
    const std::size_t fewest = part.text[0] == '0' ? part.text.size() : 1;
    std::int64_t unused = 0;
    for (std::size_t at = 0; part.means != Means::kItself && part.text[at] == '_'; ++at) text_.Take(' ');
    switch (part.means) {
      case Means::kYear:
        return text_.TakeNumber({4, 4, 0, 9999}, wall_.year);
      case Means::kShortYear:
        if (!text_.TakeNumber({2, 2, 0, 99}, wall_.year)) return false;
        wall_.year = YearOfTwoDigits(wall_.year);
        return true;
      case Means::kMonth:
        return text_.TakeNumber({fewest, 2, 1, 12}, month_.emplace());
      case Means::kMonthName:
        return text_.TakeName(kMonthNames, NameSizeOf(part), 1, month_.emplace());
      case Means::kDay:
        return text_.TakeNumber({fewest, 2, 0, 99}, day_.emplace());
      case Means::kDayOfYear:
        return text_.TakeNumber({fewest, 3, 1, 366}, day_of_year_.emplace());
      case Means::kWeekday:
        return text_.TakeName(kWeekdayNames, NameSizeOf(part), 0, unused);
      case Means::kHour:
        return text_.TakeNumber({1, 2, 0, 23}, wall_.hour);
      case Means::kHourOfTwelve:
        return text_.TakeNumber({fewest, 2, 0, 12}, wall_.hour);
      case Means::kMinute:
        return text_.TakeNumber({fewest, 2, 0, 59}, wall_.minute);
      case Means::kSecond:
        return text_.TakeNumber({fewest, 2, 0, 59}, wall_.second);
      case Means::kFraction:
        return ReadFraction(part);
      case Means::kHalfOfDay:
        is_afternoon_ = text_.Take(part.text);
        return *is_afternoon_ || text_.Take(HalfOfDayName(part, false));
      case Means::kZone:
        return ReadZone();
      case Means::kOffset:
        return ReadOffset(part);
      case Means::kItself:
        break;
    }
    if (part.text != " ") return text_.Take(part.text);
    return !text_.TakeWhile([](char byte) { return byte == ' '; }).empty() || text_.at_end();
  }

  void ReadOptionalFraction() {
    if (text_.rest().size() > 1 && syntax::IsAsciiDigit(text_.rest()[1]) &&
        (text_.Take('.') || text_.Take(',')))
      text_.TakeFraction(1, text_.rest().size(), result_.nanoseconds);
  }

  bool ReadFraction(const LayoutPart& part) {
    if (part.text[1] == '9') {
      ReadOptionalFraction();
      return true;
    }
    const std::size_t digits = part.text.size() - 1;
    return (text_.Take('.') || text_.Take(',')) && text_.TakeFraction(digits, digits, result_.nanoseconds);
  }

  bool ReadOffset(const LayoutPart& part) {
    if (part.text[0] == 'Z' && text_.Take('Z')) return is_utc_ = true;
    const bool is_west = text_.Take('-');
    if (!is_west && !text_.Take('+')) return false;
    std::int64_t seconds = 0;
    for (int index = 0; index < 3; ++index) {
      std::int64_t amount = 0;
      if (index < part.offset_parts()) {
        if (index > 0 && part.has_colons() && !text_.Take(':')) return false;
        if (!text_.TakeNumber({2, 2, 0, index == 0 ? 24 : 60}, amount)) return false;
      }
      seconds = seconds * 60 + amount;
    }
    offset_ = static_cast<std::int32_t>(is_west ? -seconds : seconds);
    return true;
  }

  // An abbreviation says nothing of the offset, as most stand for several zones.
  bool ReadZone() {
    if (text_.Take("UTC")) return is_utc_ = true;
    const std::size_t start = text_.offset();
    const bool is_gmt = text_.Take("GMT");
    if (const std::optional<std::int32_t> hours = TakeSignedHours()) {
      if (is_gmt) shown_offset_ = *hours * 3600;
    } else if (!is_gmt && !text_.Take("ChST") && !text_.Take("MeST") && !text_.Take("WITA")) {
      const std::string_view name = text_.TakeWhile([](char byte) { return byte >= 'A' && byte <= 'Z'; });
      if (name.size() < 3 || name.size() > 5 || (name.size() > 3 && !name.ends_with('T'))) return false;
    }
    result_.abbreviation = text_.Since(start);
    return result_.abbreviation.size() >= 3;
  }

  std::optional<std::int32_t> TakeSignedHours() {
    TimeText ahead = text_;
    const bool is_west = ahead.Take('-');
    if (!is_west && !ahead.Take('+')) return std::nullopt;
    const std::optional<std::uint64_t> hours = ParseUnsigned(ahead.TakeDigits(), 10);
    if (!hours || *hours > 23) return std::nullopt;
    text_ = ahead;
    return static_cast<std::int32_t>(*hours) * (is_west ? -1 : 1);
  }

  bool SettleDate() {
    const WallTime implied = Normalized({.year = wall_.year, .day = day_of_year_.value_or(1)});
    wall_.month = month_.value_or(implied.month);
    wall_.day = day_.value_or(implied.day);
    const WallTime date = {wall_.year, wall_.month, wall_.day};
    return date == (day_of_year_ ? implied : Normalized(date));
  }

  Timestamp Finish() {
    if (is_afternoon_ == true && wall_.hour < 12) wall_.hour += 12;
    if (is_afternoon_ == false && wall_.hour == 12) wall_.hour = 0;
    if (is_utc_) return AtWallTime(wall_, {.nanoseconds = result_.nanoseconds});
    result_.utc_offset = offset_.value_or(0);
    Timestamp moment = AtWallTime(wall_, std::move(result_));
    moment.utc_offset = offset_.value_or(shown_offset_);
    return moment;
  }

  TimeText text_;
  WallTime wall_;
  Timestamp result_;
  std::optional<std::int64_t> month_, day_, day_of_year_;
  std::optional<bool> is_afternoon_;
  std::optional<std::int32_t> offset_;
  std::int32_t shown_offset_ = 0;  // Go shows `GMT+3` in that zone, but reads its time as UTC.
  bool is_utc_ = false;
};

}  // namespace

std::string FormatWithLayout(const Timestamp& timestamp, std::string_view layout) {
  const WallTime wall = WallTimeOf(timestamp);
  std::string text;
  while (!layout.empty()) {
    const LayoutPart part = FirstLayoutPart(layout);
    AppendWithinLimit(FormatLayoutPart(part, timestamp, wall), text);
    layout.remove_prefix(part.text.size());
  }
  return text;
}

std::optional<Timestamp> ParseWithLayout(std::string_view text, std::string_view layout, std::string& why) {
  return LayoutReader(text).Read(layout, why);
}

}  // namespace oxbow::eval
