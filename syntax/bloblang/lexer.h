// Cuts any bytes into Bloblang tokens and comments. It reports nothing: what is not Bloblang becomes the
// token that its author had in mind, and is explained later, when its context is known.
#pragma once

#include <vector>

#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

struct Lexed {
  Buffer<Token> tokens;
  Buffer<Comment> comments;
  // Offsets of the characters that were read as the ASCII they pass for, and of the CRs that end no line.
  std::vector<std::uint32_t> lookalikes;
  std::vector<std::uint32_t> bare_returns;
  bool has_non_ascii = false;
};

// After `.`, `$` or `@` every word is an identifier. Elsewhere `1` and `true` are literals, even where
// the parser will take them for names.
Lexed Lex(const Source& source);

}  // namespace oxbow::syntax::bloblang
