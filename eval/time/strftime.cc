#include "eval/time/strftime.h"

#include <algorithm>
#include <cstdlib>

#include "eval/text/text.h"
#include "eval/text/writing.h"
#include "eval/time/calendar.h"
#include "eval/time/time_fields.h"

namespace oxbow::eval {
namespace {

struct TimeDirective {
  char padding = 0;  // The last of the flags `-`, `_` and `0`.
  bool upper_case = false;
  bool other_case = false;
  std::size_t width = 0;
  int colons = 0;
  char letter = 0;
};

// What follows a `%`.
TimeDirective TakeTimeDirective(Cursor& format) {
  constexpr std::uint64_t kWidest = 1024;
  TimeDirective directive;
  for (const char flag : format.TakeWhile(
           [](char byte) { return std::string_view("-_0^#").find(byte) != std::string_view::npos; })) {
    if (flag == '^') {
      directive.upper_case = true;
    } else if (flag == '#') {
      directive.other_case = true;
    } else {
      directive.padding = flag;
    }
  }
  if (const std::string_view digits = format.TakeDigits(); !digits.empty())
    directive.width =
        static_cast<std::size_t>(std::min(ParseUnsigned(digits, 10).value_or(kWidest), kWidest));
  while (directive.colons < 3 && format.Take(':')) ++directive.colons;
  if (format.at_end() || (directive.colons > 0 && format.Peek() != 'z')) return directive;
  directive.letter = format.Peek();
  format.Skip(1);
  return directive;
}

class TimeWriter {
 public:
  explicit TimeWriter(const Timestamp& timestamp) : timestamp_(timestamp), wall_(WallTimeOf(timestamp)) {}

  std::string Write(std::string_view pattern) const {
    std::string text;
    for (Cursor format(pattern); !format.at_end();) {
      AppendWithinLimit(format.TakeWhile([](char byte) { return byte != '%'; }), text);
      const std::size_t start = format.offset();
      if (!format.Take('%')) break;
      const TimeDirective directive = TakeTimeDirective(format);
      AppendWithinLimit(WriteDirective(directive, format.Since(start)), text);
    }
    return text;
  }

 private:
  struct Number {
    std::int64_t value;
    std::size_t width = 2;
    char filler = '0';
  };

  std::string WriteDirective(const TimeDirective& directive, std::string_view written) const {
    if (const std::string_view longer = ExpandTimeDirective(directive.letter); !longer.empty())
      return directive.upper_case ? AsciiUpper(Write(longer)) : Write(longer);
    if (directive.letter == 'z' ||
        (directive.letter == 'Z' && timestamp_.abbreviation.empty() && timestamp_.utc_offset != 0))
      return WriteOffset(directive);
    if (const std::optional<Number> number = NumberFor(directive.letter)) {
      const char filler = directive.padding == 0 ? number->filler : (directive.padding == '0' ? '0' : ' ');
      const bool is_own_width = directive.padding == '-' || (directive.letter == 'f' && directive.width > 0);
      return PaddedNumber(number->value,
                          is_own_width ? directive.width : std::max(directive.width, number->width), filler);
    }
    const std::optional<std::string> word = WordFor(directive.letter);
    std::string text = word ? InCase(directive, *word) : std::string(written);
    if (text.size() < directive.width)
      text.insert(0, directive.width - text.size(), directive.padding == '0' ? '0' : ' ');
    return text;
  }

  static std::string InCase(const TimeDirective& directive, const std::string& word) {
    if (directive.other_case && (directive.letter == 'p' || directive.letter == 'Z'))
      return MapCharacters(word, syntax::ToLower);
    return directive.upper_case || directive.other_case ? AsciiUpper(word) : word;
  }

  // Three colons give no more parts than the offset needs.
  std::string WriteOffset(const TimeDirective& directive) const {
    const std::int32_t offset = timestamp_.utc_offset;
    const int needed = offset % 60 != 0 ? 3 : (offset % 3600 != 0 ? 2 : 1);
    std::string text = FormatOffset(
        offset, directive.colons == 3 ? needed : std::max(directive.colons + 1, 2), directive.colons > 0);
    const std::size_t width = std::max(directive.width, directive.padding == '-' ? 0 : text.size());
    const bool has_zeros = directive.padding == 0 || directive.padding == '0';
    if (!has_zeros && text[1] == '0') text.erase(1, 1);
    if (text.size() < width) text.insert(has_zeros ? 1 : 0, width - text.size(), has_zeros ? '0' : ' ');
    return text;
  }

  std::optional<Number> NumberFor(char letter) const {
    switch (letter) {
      case 'Y':
        return Number{wall_.year, 4};
      case 'C':
        return Number{wall_.year / 100};
      case 'y':
        return Number{std::abs(wall_.year) % 100};
      case 'm':
        return Number{wall_.month};
      case 'd':
      case 'e':
        return Number{wall_.day, 2, letter == 'e' ? ' ' : '0'};
      case 'j':
        return Number{DayOfYearOf(wall_), 3};
      case 'H':
      case 'k':
        return Number{wall_.hour, 2, letter == 'k' ? ' ' : '0'};
      case 'I':
      case 'l':
        return Number{HourOfTwelve(wall_.hour), 2, letter == 'l' ? ' ' : '0'};
      case 'M':
        return Number{wall_.minute};
      case 'S':
        return Number{wall_.second};
      case 'f':
        return Number{timestamp_.nanoseconds / 1000, 6};
      case 's':
        return Number{timestamp_.seconds, 1, ' '};
      default:
        return WeekNumberFor(letter);
    }
  }

  std::optional<Number> WeekNumberFor(char letter) const {
    const std::int64_t since_sunday = WeekdayOf(wall_);
    const std::int64_t since_monday = (since_sunday + 6) % 7;
    // An ISO week belongs to the year of its Thursday.
    const WallTime thursday = Normalized({wall_.year, wall_.month, wall_.day + 3 - since_monday});
    switch (letter) {
      case 'w':
        return Number{since_sunday, 1};
      case 'u':
        return Number{since_monday + 1, 1};
      case 'U':
      case 'W':
        return Number{(DayOfYearOf(wall_) + 6 - (letter == 'U' ? since_sunday : since_monday)) / 7};
      case 'V':
        return Number{(DayOfYearOf(thursday) + 6) / 7};
      case 'G':
        return Number{thursday.year, 4};
      case 'g':
        return Number{std::abs(thursday.year) % 100};
      default:
        return std::nullopt;
    }
  }

  std::optional<std::string> WordFor(char letter) const {
    const std::size_t size = letter == 'A' || letter == 'B' ? kWholeName : kShortName;
    switch (letter) {
      case 'A':
      case 'a':
        return std::string(kWeekdayNames[static_cast<std::size_t>(WeekdayOf(wall_))].substr(0, size));
      case 'B':
      case 'b':
      case 'h':
        return std::string(kMonthNames[static_cast<std::size_t>(wall_.month - 1)].substr(0, size));
      case 'p':
        return wall_.hour < 12 ? "AM" : "PM";
      case 'P':
        return wall_.hour < 12 ? "am" : "pm";
      case 'Z':
        return ZoneLabel(timestamp_);
      case 'n':
        return "\n";
      case 't':
        return "\t";
      case '%':
        return "%";
      default:
        return std::nullopt;
    }
  }

  const Timestamp& timestamp_;
  WallTime wall_;
};

}  // namespace

std::string_view ExpandTimeDirective(char letter) {
  struct Shorthand {
    char letter;
    std::string_view format;
  };
  static constexpr Shorthand kShorthands[] = {{'c', "%a %b %e %H:%M:%S %Y"},
                                              {'+', "%a %b %e %H:%M:%S %Z %Y"},
                                              {'F', "%Y-%m-%d"},
                                              {'D', "%m/%d/%y"},
                                              {'x', "%m/%d/%y"},
                                              {'v', "%e-%b-%Y"},
                                              {'T', "%H:%M:%S"},
                                              {'X', "%H:%M:%S"},
                                              {'r', "%I:%M:%S %p"},
                                              {'R', "%H:%M"}};
  const Shorthand* found = std::ranges::find(kShorthands, letter, &Shorthand::letter);
  return found == std::end(kShorthands) ? "" : found->format;
}

std::string Strftime(const Timestamp& timestamp, std::string_view format) {
  return TimeWriter(timestamp).Write(format);
}

}  // namespace oxbow::eval
