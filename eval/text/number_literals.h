// Numbers in Go's syntax, with an optional sign, a base prefix, and underscores between digits.
#pragma once

#include <optional>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

// `-12`, `0xFF`, `0b1010`, `0o17` or `017`. With a sign it must fit an int, and without one a uint.
std::optional<Value> ParseIntegerLiteral(std::string_view text);

// `1.5e3`, `0x1p4`, `inf` or `nan`. Nothing if it is too large.
std::optional<double> ParseFloatLiteral(std::string_view text);

}  // namespace oxbow::eval
