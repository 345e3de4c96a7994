// The tokens of a Go template.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "syntax/source.h"

namespace oxbow::inner::go_template {

struct Token {
  enum class Kind : std::uint8_t {
    kEnd,
    kText,  // Outside the actions, less what trim markers remove.
    kOpen,
    kClose,
    kWord,
    kField,     // `.name`
    kVariable,  // `$name` or `$`
    kConstant,
    kMark,
  };

  bool Is(std::string_view spelling) const {
    return (kind == Kind::kMark || kind == Kind::kWord) && text == spelling;
  }

  Kind kind = Kind::kEnd;
  bool follows_space = false;
  syntax::Range range;
  std::string_view text;
  eval::Value value;  // Of a constant. Null for a complex number.
};

// The last is `kEnd`, and each `kOpen` has its `kClose`. Comments leave nothing. Calls `Refuse`.
std::vector<Token> Tokenize(std::string_view text);

}  // namespace oxbow::inner::go_template
