// The lexer's hot loop: the names, punctuation and simple strings and integers that make up most of a file.
#pragma once

#include <cstdint>

#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// What is known of the line that the next token is on.
struct LineState {
  std::uint32_t line = 1;
  bool starts_line = true;
};

// Appends the tokens from `at`, which must lie between two, and returns where the first that it does not
// cover starts. That may be any token or comment, or the end.
const char* LexCommonTokens(const Source& source, const char* at, LineState& state, Buffer<Token>& tokens);

}  // namespace oxbow::syntax::alloy
