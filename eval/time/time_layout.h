// Go's time layouts, which show how one moment would be written: `2006-01-02 15:04:05.999 -07:00 MST`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/timestamp.h"

namespace oxbow::eval {

std::string FormatWithLayout(const Timestamp& timestamp, std::string_view layout);

// What the layout lacks is that of 0000-01-01T00:00:00Z. If `text` does not fit, `why` says so.
std::optional<Timestamp> ParseWithLayout(std::string_view text, std::string_view layout, std::string& why);

}  // namespace oxbow::eval
