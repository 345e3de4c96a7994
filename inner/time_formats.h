// The formats that `stage.timestamp` takes by name.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace oxbow::inner {

struct NamedTimeFormat {
  std::string_view name;
  std::string_view layout;
  std::uint64_t nanoseconds_per_unit = 0;  // For a count since 1970.
};

inline constexpr NamedTimeFormat kNamedTimeFormats[] = {
    {"ANSIC", "Mon Jan _2 15:04:05 2006"},
    {"UnixDate", "Mon Jan _2 15:04:05 MST 2006"},
    {"RubyDate", "Mon Jan 02 15:04:05 -0700 2006"},
    {"RFC822", "02 Jan 06 15:04 MST"},
    {"RFC822Z", "02 Jan 06 15:04 -0700"},
    {"RFC850", "Monday, 02-Jan-06 15:04:05 MST"},
    {"RFC1123", "Mon, 02 Jan 2006 15:04:05 MST"},
    {"RFC1123Z", "Mon, 02 Jan 2006 15:04:05 -0700"},
    {"RFC3339", "2006-01-02T15:04:05Z07:00"},
    {"RFC3339Nano", "2006-01-02T15:04:05.999999999Z07:00"},
    {"Unix", "", 1'000'000'000},
    {"UnixMs", "", 1'000'000},
    {"UnixUs", "", 1'000},
    {"UnixNs", "", 1},
};

// Null for a layout.
constexpr const NamedTimeFormat* FindTimeFormat(std::string_view format) {
  const NamedTimeFormat* named = std::ranges::find(kNamedTimeFormats, format, &NamedTimeFormat::name);
  return named != std::end(kNamedTimeFormats) ? named : nullptr;
}

}  // namespace oxbow::inner
