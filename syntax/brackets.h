// Blames unbalanced brackets by indentation.
//
// Counting alone pairs a forgotten `}` with the outermost block, far from the mistake. Indentation
// shows what the author meant. It is consulted only where counting leaves a bracket over, so a
// balanced file may be indented in any way.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/tree.h"

namespace oxbow::syntax {

inline bool IsPairedCloser(TokenRef token) { return IsCloser(token.kind()) && token.flaw() == Flaw::kNone; }
inline bool IsStrayCloser(TokenRef token) {
  return IsCloser(token.kind()) && token.flaw() == Flaw::kUnpaired;
}

// The token after `token` or, from a paired opener, the one after its closer. Not for the end of the file.
TokenRef PastGroup(TokenRef token);

// For each token, the indentation of the line that it is on.
std::vector<std::uint32_t> MeasureIndents(std::string_view text, std::span<const Token> tokens);

// Marks brackets `Flaw::kUnpaired` until the rest of each kind balance. False if they already do.
bool BlameBrackets(std::string_view text, std::span<Token> tokens);

}  // namespace oxbow::syntax
