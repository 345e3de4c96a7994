// Numbers as text, the way Go reads and writes them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

// The shortest digits that read back the same, never with an exponent; also `-0`, `+Inf`, `-Inf`, `NaN`.
std::string PlainDecimal(const Value& number);

// Likewise, but with an exponent below 1e-6 and from 1e21, as in JSON: `1e-7`, `1e+21`.
std::string ShortestDecimal(const Value& number);

// Likewise, but with an exponent of two or more digits below 1e-4 and from 1e6, as `%v` has: `1e+06`.
std::string GeneralDecimal(const Value& number);

// As JSON has it: an input number keeps its spelling, and a `float32` has the digits that tell it from its
// own neighbours. `number` must be finite, or an input number.
void AppendJsonNumber(const Value& number, std::string& out);

// An input number: an integer if it is spelled as one and fits 63 bits. `spelling` must be a JSON number.
Value ParseInputNumber(std::string_view spelling);

// An optional sign, then decimal digits with an optional fraction and exponent, and nothing else.
// Digits alone give an integer if they fit 64 bits. Underflow gives 0, and overflow an infinity.
std::optional<Value> ParseDecimal(std::string_view text);

}  // namespace oxbow::eval
