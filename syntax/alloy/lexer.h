// Cuts any bytes into Alloy tokens and comments. It reports nothing: what is not Alloy becomes the
// token that its author had in mind, and is explained later, when its context is known.
#pragma once

#include <vector>

#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

struct Lexed {
  Buffer<Token> tokens;
  Buffer<Comment> comments;
  // Offsets of the lookalike characters that were read as the ASCII they pass for.
  std::vector<std::uint32_t> lookalikes;
  // Some comment is foreign or unclosed, or some token or comment holds a character that none may.
  bool has_bad_trivia = false;
  bool has_unpaired_brackets = false;  // Set once they have been blamed.
};

Lexed Lex(const Source& source);

}  // namespace oxbow::syntax::alloy
