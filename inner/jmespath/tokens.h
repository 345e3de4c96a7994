// The tokens of JMESPath.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "inner/jmespath/jmespath.h"
#include "syntax/source.h"

namespace oxbow::inner::jmespath {

struct Token {
  enum class Kind : std::uint8_t { kEnd, kName, kQuotedName, kVariable, kNumber, kLiteral, kMark };

  bool Is(std::string_view mark) const { return kind == Kind::kMark && text == mark; }

  Kind kind = Kind::kEnd;
  syntax::Range range;
  std::string text;   // A name without its quotes, or a mark in ASCII.
  eval::Value value;  // Of a number or a literal.
};

// The last is `kEnd`. Calls `Refuse`.
std::vector<Token> Tokenize(std::string_view text, JmesPath::Edition edition);

// The run of characters around `offset` that its author may have meant for one key, as `@timestamp` or
// `x-id`.
syntax::Range KeyAround(std::string_view text, std::size_t offset);

// Refuses the text at `range`. If that is part of what looks like a key, the advice is to quote the key.
[[noreturn]] void RefuseAt(std::string_view text, syntax::Range range, std::string_view message,
                           std::string help = {});

}  // namespace oxbow::inner::jmespath
