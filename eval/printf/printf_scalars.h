// One `Sprintf` directive applied to one bool, number or string.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

struct Directive {
  char32_t verb = 'v';
  bool plus = false;
  bool space = false;
  bool left = false;       // `-`
  bool zeros = false;      // `0`; never set together with `left`.
  bool alternate = false;  // `#`
  bool go_syntax = false;  // `%#v`, where `#` loses its usual meaning.
  std::size_t width = 0;
  std::optional<std::size_t> precision;
};

// Filled to the directive's width.
std::string Pad(const Directive& directive, std::string text);

// Each is empty if the verb does not suit the type.
std::optional<std::string> PrintBool(const Directive& directive, bool truth);
std::optional<std::string> PrintInteger(const Directive& directive, const Value& integer);
std::optional<std::string> PrintFloat(const Directive& directive, double number);
std::optional<std::string> PrintString(const Directive& directive, std::string_view bytes);

}  // namespace oxbow::eval
