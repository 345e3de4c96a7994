// What both libraries do to text. A byte that is not part of a UTF-8 sequence counts as one character.
// Each throws `Failure` before it builds a result that is over the limit.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "eval/value.h"
#include "syntax/unicode.h"

namespace oxbow::eval {

inline void AppendWithinLimit(std::string_view piece, std::string& out) {
  RequireWeight(out.size() + piece.size());
  out += piece;
}

// As `string_view::find`, which can take quadratic time where this does not.
std::size_t FindText(std::string_view text, std::string_view wanted);

// Visits the pieces between separators or, if `separator` is empty, the characters.
template <typename Visit>
void ForEachPiece(std::string_view text, std::string_view separator, Visit visit) {
  if (separator.empty()) {
    for (std::size_t size = 0; !text.empty(); text.remove_prefix(size)) {
      size = syntax::FirstCharacter(text).size;
      visit(text.substr(0, size));
    }
    return;
  }
  for (std::size_t size = 0; (size = FindText(text, separator)) != std::string_view::npos;) {
    visit(text.substr(0, size));
    text.remove_prefix(size + separator.size());
  }
  visit(text);
}

// An array of those pieces, each as `make` gives it.
Value SplitText(std::string_view text, std::string_view separator, Value (*make)(std::string));
// `pieces` are strings or bytes.
std::string JoinText(std::span<const Value> pieces, std::string_view separator);
// An empty `old` is found before each character, and at the end.
std::string ReplaceText(std::string_view text, std::string_view old, std::string_view replacement);

// A stray byte is mapped as U+FFFD.
std::string MapCharacters(std::string_view text, char32_t (*map)(char32_t));
// Each word gets a capital, and its other letters are made small.
std::string ToTitleCase(std::string_view text);

std::string_view TrimWhiteSpace(std::string_view text);
std::string_view TrimCharacters(std::string_view text, std::string_view characters);

// `parts` are strings or bytes. The path has no `.`, no empty step, and `..` only at the start.
std::string JoinPath(std::span<const Value> parts);

}  // namespace oxbow::eval
