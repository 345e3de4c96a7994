// The parts of a Go time layout.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace oxbow::eval {

struct LayoutPart {
  enum class Means : std::uint8_t {
    kItself,
    kYear,
    kShortYear,
    kMonth,
    kMonthName,
    kDay,
    kDayOfYear,
    kWeekday,
    kHour,
    kHourOfTwelve,
    kMinute,
    kSecond,
    kFraction,
    kHalfOfDay,
    kZone,
    kOffset,
  };

  // Of an offset: whether it has hours, also minutes, or also seconds.
  int offset_parts() const {
    return static_cast<int>(std::ranges::count_if(text, [](char byte) { return byte != ':'; }) / 2);
  }
  bool has_colons() const { return text.find(':') != std::string_view::npos; }

  std::string_view text;
  Means means = Means::kItself;
};

// `layout` must not be empty. A byte that stands for itself is a part of its own.
LayoutPart FirstLayoutPart(std::string_view layout);

}  // namespace oxbow::eval
