#include <utility>

#include "eval/time/calendar.h"
#include "eval/time/strftime.h"
#include "eval/time/time_fields.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

class TimeReader {
 public:
  explicit TimeReader(std::string_view text) : text_(text) {}

  std::optional<Timestamp> Read(std::string_view format, std::string& why) {
    if (!ReadFormat(format)) {
      why = text_.DescribeMisfit(format, part_start_, part_);
    } else if (!text_.at_end()) {
      why = text_.DescribeMisfit(format, text_.offset(), "");
    } else if (!has_day_ && !day_of_year_ && week_ && (week_letter_ == 'V') != has_iso_year_) {
      why = Compose("the format {} needs `%G` with `%V`, and `%Y` with `%U` or `%W`", syntax::Cite(format));
    } else {
      return Finish();
    }
    return std::nullopt;
  }

 private:
  bool ReadFormat(std::string_view pattern) {
    for (Cursor format(pattern); !format.at_end();) {
      const std::size_t start = format.offset();
      const bool is_directive = format.Take('%');
      const std::size_t colons =
          is_directive ? format.TakeWhile([](char byte) { return byte == ':'; }).size() : 0;
      const char letter = format.Peek();
      if (!format.at_end()) format.Skip(1);
      part_ = format.Since(start);
      part_start_ = text_.offset();
      if (!is_directive) {
        if (!text_.Take(letter)) return false;
      } else if (letter == 'z' ? !ReadOffset(colons) : colons > 0 || !ReadDateDirective(letter)) {
        return false;
      }
    }
    return true;
  }

  bool ReadDateDirective(char letter) {
    if (const std::string_view longer = ExpandTimeDirective(letter); !longer.empty())
      return ReadFormat(longer);
    if (letter == 'e' || letter == 'k' || letter == 'l') text_.Take(' ');
    const std::size_t size = letter == 'A' || letter == 'B' ? kWholeName : kShortName;
    has_iso_year_ = has_iso_year_ || letter == 'G' || letter == 'g';
    switch (letter) {
      case 'Y':
      case 'G':
        return text_.TakeNumber({1, 4, 0, 9999}, wall_.year);
      case 'y':
      case 'g':
        if (!text_.TakeNumber({1, 2, 0, 99}, wall_.year)) return false;
        wall_.year = YearOfTwoDigits(wall_.year);
        return true;
      case 'C':
        return text_.TakeNumber({1, 2, 0, 99}, century_.emplace());
      case 'm':
        return text_.TakeNumber({1, 2, 1, 12}, wall_.month);
      case 'B':
      case 'b':
      case 'h':
        return text_.TakeName(kMonthNames, size, 1, wall_.month);
      case 'd':
      case 'e':
        has_day_ = true;
        return text_.TakeNumber({1, 2, 1, 31}, wall_.day);
      case 'j':
        return text_.TakeNumber({1, 3, 1, 366}, day_of_year_.emplace());
      case 'A':
      case 'a':
        return text_.TakeName(kWeekdayNames, size, 0, weekday_.emplace());
      case 'w':
        return text_.TakeNumber({1, 1, 0, 6}, weekday_.emplace());
      case 'u':
        return text_.TakeNumber({1, 1, 1, 7}, weekday_.emplace());
      case 'U':
      case 'V':
      case 'W':
        week_letter_ = letter;
        return text_.TakeNumber({1, 2, letter == 'V' ? 1 : 0, 53}, week_.emplace());
      default:
        return ReadClockDirective(letter);
    }
  }

  bool ReadClockDirective(char letter) {
    constexpr std::string_view kHalves[] = {"AM", "PM"};
    switch (letter) {
      case 'H':
      case 'k':
        return text_.TakeNumber({1, 2, 0, 23}, wall_.hour);
      case 'I':
      case 'l':
        if (!text_.TakeNumber({1, 2, 1, 12}, wall_.hour)) return false;
        wall_.hour %= 12;
        return true;
      case 'p':
      case 'P':
        return text_.TakeName(kHalves, kWholeName, 0, half_of_day_);
      case 'M':
        return text_.TakeNumber({1, 2, 0, 59}, wall_.minute);
      case 'S':
        return text_.TakeNumber({1, 2, 0, 60}, wall_.second);
      case 'f':
        return text_.TakeFraction(1, 6, result_.nanoseconds);
      case 's':
        return ReadUnixSeconds();
      case 'Z':
        result_.abbreviation = text_.TakeWhile([](char byte) { return byte >= 'A' && byte <= 'Z'; });
        return result_.abbreviation.size() >= 3 && result_.abbreviation.size() <= 5;
      case 'n':
      case 't':
        text_.SkipSpace();
        return text_.offset() > part_start_;
      default:
        return letter == '%' && text_.Take('%');
    }
  }

  bool ReadUnixSeconds() {
    const bool negative = text_.Take('-');
    std::int64_t seconds = 0;
    if (!text_.TakeNumber({1, 18, 0, INT64_MAX}, seconds)) return false;
    wall_ = WallTimeOf({.seconds = negative ? -seconds : seconds});
    return has_day_ = true;
  }

  // With no colons in the directive, those in the text are optional, as are the minutes and seconds.
  bool ReadOffset(std::size_t colons) {
    result_.utc_offset = 0;
    if (text_.Take('Z')) return true;
    const bool is_west = text_.Take('-');
    std::int64_t hours = 0;
    std::int64_t minutes = 0;
    std::int64_t seconds = 0;
    if ((!is_west && !text_.Take('+')) || !text_.TakeNumber({2, 2, 0, 23}, hours)) return false;
    const bool has_colon = text_.Take(':');
    if (!has_colon && (colons == 1 || colons == 2)) return false;
    if ((has_colon || syntax::IsAsciiDigit(text_.Peek())) && !text_.TakeNumber({2, 2, 0, 59}, minutes))
      return false;
    const bool has_seconds = has_colon && colons != 1 && text_.Take(':');
    if (has_seconds ? !text_.TakeNumber({2, 2, 0, 59}, seconds) : colons == 2) return false;
    result_.utc_offset =
        static_cast<std::int32_t>((hours * 3600 + minutes * 60 + seconds) * (is_west ? -1 : 1));
    return true;
  }

  // Counted from 1 January, so it may be 0 or less.
  std::int64_t DayInWeek() const {
    const std::int64_t first_weekday = week_letter_ == 'U' ? 0 : 1;
    // Week 1 is the one that holds this day of January.
    const std::int64_t anchor = week_letter_ == 'V' ? 4 : 7;
    const auto since_start = [&](std::int64_t weekday) { return (weekday + 7 - first_weekday) % 7; };
    const std::int64_t start = anchor - since_start(WeekdayOf({.year = wall_.year, .day = anchor}));
    return start + 7 * (*week_ - 1) + since_start(weekday_.value_or(first_weekday));
  }

  Timestamp Finish() {
    if (century_) wall_.year = *century_ * 100 + wall_.year % 100;
    wall_.hour += 12 * half_of_day_;
    if (!has_day_ && (day_of_year_ || week_)) {
      wall_.month = 1;
      wall_.day = day_of_year_ ? *day_of_year_ : DayInWeek();
    }
    return AtWallTime(wall_, std::move(result_));
  }

  TimeText text_;
  std::string_view part_;  // Of the format: the one being read, and where its text starts.
  std::size_t part_start_ = 0;
  WallTime wall_ = {.year = 1900};
  Timestamp result_;
  std::optional<std::int64_t> century_, day_of_year_, week_, weekday_;
  std::int64_t half_of_day_ = 0;
  char week_letter_ = 0;
  bool has_day_ = false;
  bool has_iso_year_ = false;
};

}  // namespace

std::optional<Timestamp> Strptime(std::string_view text, std::string_view format, std::string& why) {
  return TimeReader(text).Read(format, why);
}

}  // namespace oxbow::eval
