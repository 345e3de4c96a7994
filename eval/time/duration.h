// Durations in Go's syntax, such as `1h30m`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::eval {

struct Duration {
  std::int64_t nanoseconds = 0;
  bool uses_days = false;  // The unit `d` is documented for River, but no collector takes it.
};

// Throws `Failure`.
Duration ParseDuration(std::string_view text);

// The canonical text: `0s`, `1.5µs`, `1h30m0s`.
std::string FormatDuration(std::int64_t nanoseconds);

}  // namespace oxbow::eval
