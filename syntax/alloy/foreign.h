// Finds how far a piece of text reaches that is not Alloy: another language's string, comment or
// placeholder, or a value that lacks its quotes. Taking each as one token keeps one mistake from
// looking like many. Nothing here changes how valid Alloy is read.
#pragma once

#include <span>
#include <string_view>

#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

struct LexContext {
  std::string_view text;
  std::span<const Token> tokens;  // Those so far.
  bool starts_line;
  int& misses;  // Searches for a closing mark that failed. They are rationed, to keep lexing linear.
};

struct Foreign {
  enum class Role : std::uint8_t { kToken, kComment, kBlank };

  Range range;  // Bare text may start at an earlier token.
  TokenKind kind = TokenKind::kUnknown;
  Role role = Role::kToken;
  bool is_lookalike = false;
};

// Whether `text` starts with an Alloy symbol that valid Alloy cannot have there, as in `{{` or `= /`.
bool MayStartForeignText(std::string_view text, TokenKind previous, bool starts_line);

// Whether the `/*` at `start` is part of an unquoted path, which would give a comment ending at `end`.
bool IsGlob(const LexContext& context, std::uint32_t start, std::uint32_t end, bool closed);

// Each returns a range that includes `at`.
Foreign ReadForeign(const LexContext& context, std::uint32_t at);
Foreign ReadBareText(const LexContext& context, std::uint32_t at);
Foreign ReadUnclosedString(const LexContext& context, std::uint32_t at);
Foreign ReadUnclosedRawString(const LexContext& context, std::uint32_t at);

}  // namespace oxbow::syntax::alloy
