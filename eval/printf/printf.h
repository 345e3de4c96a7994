// Go's `Sprintf`.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

struct Formatted {
  std::string text;         // Secrets among the arguments are revealed in it.
  bool has_marker = false;  // A mistake left a marker such as `%!d(MISSING)`.
};

// No argument may hold an unknown. Throws `Failure` only if the text would be too large.
// `%T` and the markers call a plain integer `int_name`.
Formatted Sprintf(std::string_view format, std::span<const Value> arguments,
                  std::string_view int_name = "int");

}  // namespace oxbow::eval
