// JSON, read and written as Go does.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

enum class JsonNumbers : std::uint8_t {
  kFloats,
  kExactIntegers,
  kInput,  // Each keeps its spelling; see `NumberForm`.
};

// Strict JSON. Throws `Failure`, which gives the line and column.
Value ParseJson(std::string_view text, JsonNumbers numbers);
// Likewise, for text that is often not JSON: gives nothing, and the message in `why`. Throws only at a limit.
std::optional<Value> TryParseJson(std::string_view text, JsonNumbers numbers, std::string& why);

struct JsonStyle {
  bool sort_keys = false;
  bool escape_html = false;                // `<`, `>` and `&`.
  bool reveal_secrets = false;             // Otherwise each is "(secret)".
  std::optional<std::string_view> indent;  // One member a line, with this before it for each level.
};

// Bytes are written as Base64, timestamps as RFC 3339 and markers as null.
// Throws `Failure` for what JSON cannot hold: infinities, NaN, functions, unknowns, and
// capsules that do not act as objects.
std::string ToJson(const Value& value, JsonStyle style = {});
// If it throws, `out` may have gained a part of the text.
void AppendJson(const Value& value, JsonStyle style, std::string& out);

}  // namespace oxbow::eval
