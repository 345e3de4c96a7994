// What may come next in a text that is still being written.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "inner/ottl/functions.h"
#include "inner/ottl/parser.h"

namespace oxbow::inner::ottl {

struct Position {
  enum class Expects : std::uint8_t {
    kNothing,  // No word, though perhaps a mark.
    kEditor,
    kWhere,
    kCondition,
    kConnective,  // `and` or `or`.
    kValue,
    kText,  // The rest of a string.
  };

  Expects expects = Expects::kNothing;
  std::optional<Parameter> parameter;  // If the value, or the list that it is in, is given for one.
};

// `before` is the text up to the word at the cursor. It takes any bytes, and linear time.
Position PositionAfter(std::string_view before, Form form, int version);

}  // namespace oxbow::inner::ottl
