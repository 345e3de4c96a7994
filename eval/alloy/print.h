// Values as Alloy text.
#pragma once

#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval::alloy {

// On one line, laid out as `fmt` would. The text evaluates to the value again, and a float stays one,
// except where Alloy has no syntax: `(secret)`, `capsule("…")`, `function("…")`, `unknown(type)`,
// `+Inf`, `-Inf`, `NaN`, and keys that need an escape.
std::string Print(const Value& value);

// A string literal for any bytes, safe to show on a terminal.
std::string Quote(std::string_view bytes);

// An object's key: bare if it can be, in backticks if that spares an escape, else quoted.
std::string QuoteKey(std::string_view key);

}  // namespace oxbow::eval::alloy
