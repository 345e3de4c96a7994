// JSON, read and written as Go does.
#pragma once

#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

enum class JsonNumbers : bool { kFloats, kExactIntegers };

// Strict JSON. Throws `Failure`, which gives the line and column.
Value ParseJson(std::string_view text, JsonNumbers numbers);

struct JsonStyle {
  bool sort_keys = false;
  bool escape_html = false;     // `<`, `>` and `&`.
  bool reveal_secrets = false;  // Otherwise each is "(secret)".
};

// Compact. Throws `Failure` for what JSON cannot hold: infinities, NaN, functions, unknowns, and
// capsules that do not act as objects.
std::string ToJson(const Value& value, JsonStyle style = {});

}  // namespace oxbow::eval
