#include "eval/time/time_layout_parts.h"

#include "syntax/unicode.h"

namespace oxbow::eval {

LayoutPart FirstLayoutPart(std::string_view layout) {
  using enum LayoutPart::Means;
  // Each comes before any that it starts with.
  static constexpr LayoutPart kParts[] = {{"2006", kYear},
                                          {"01", kMonth},
                                          {"02", kDay},
                                          {"15", kHour},
                                          {"04", kMinute},
                                          {"05", kSecond},
                                          {"03", kHourOfTwelve},
                                          {"06", kShortYear},
                                          {"002", kDayOfYear},
                                          {"__2", kDayOfYear},
                                          {"_2", kDay},
                                          {"1", kMonth},
                                          {"2", kDay},
                                          {"3", kHourOfTwelve},
                                          {"4", kMinute},
                                          {"5", kSecond},
                                          {"January", kMonthName},
                                          {"Jan", kMonthName},
                                          {"Monday", kWeekday},
                                          {"Mon", kWeekday},
                                          {"PM", kHalfOfDay},
                                          {"pm", kHalfOfDay},
                                          {"MST", kZone}};
  const auto byte_at = [&](std::size_t at) { return at < layout.size() ? layout[at] : '\0'; };
  const LayoutPart itself = {layout.substr(0, 1)};
  if (layout[0] == '-' || layout[0] == 'Z') {
    for (const std::string_view offset : {"07:00:00", "070000", "07:00", "0700", "07"}) {
      if (layout.substr(1).starts_with(offset)) return {layout.substr(0, offset.size() + 1), kOffset};
    }
  }
  if ((layout[0] == '.' || layout[0] == ',') && (byte_at(1) == '0' || byte_at(1) == '9')) {
    const std::string_view fraction = layout.substr(0, layout.find_first_not_of(layout[1], 1));
    if (!syntax::IsAsciiDigit(byte_at(fraction.size()))) return {fraction, kFraction};
  }
  if (layout.starts_with("_2006")) return itself;
  for (const LayoutPart& part : kParts) {
    if (layout[0] != part.text[0] || !layout.starts_with(part.text)) continue;
    const bool starts_word =
        (part.text == "Jan" || part.text == "Mon") && byte_at(3) >= 'a' && byte_at(3) <= 'z';
    return starts_word ? itself : part;
  }
  return itself;
}

}  // namespace oxbow::eval
