// Times in the `%Y-%m-%d` formats of C, with `%f` for microseconds and GNU's flags.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/timestamp.h"

namespace oxbow::eval {

// An unknown directive stands for itself.
std::string Strftime(const Timestamp& timestamp, std::string_view format);

// What the format lacks is that of 1900-01-01T00:00:00Z. If `text` does not fit, `why` says so.
std::optional<Timestamp> Strptime(std::string_view text, std::string_view format, std::string& why);

// The format that a directive such as `%F` is short for, or nothing.
std::string_view ExpandTimeDirective(char letter);

}  // namespace oxbow::eval
