// OTTL's tokens.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/source.h"

namespace oxbow::inner::ottl {

struct Token {
  enum class Kind : std::uint8_t {
    kEnd,
    kWord,  // Keywords too.
    kInt,
    kFloat,
    kBytes,
    kString,
    kOpenString,  // To the end of the text.
    kMark,        // An operator, a bracket or any other character, OTTL's or not.
  };

  Kind kind = Kind::kEnd;
  std::string_view text;
  syntax::Range range;
};

// The first token at or after `offset`. Any bytes are tokens.
Token TokenAt(std::string_view text, std::size_t offset);

}  // namespace oxbow::inner::ottl
