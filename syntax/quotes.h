// Finds how far a string or a comment reaches that has the wrong marks, or lacks one.
#pragma once

#include <cstddef>
#include <string_view>

#include "syntax/language.h"
#include "syntax/strings.h"

namespace oxbow::syntax {

constexpr bool IsUnclosedComment(std::string_view comment) {
  return comment.starts_with("/*") && (comment.size() < 4 || !comment.ends_with("*/"));
}

// Without the blanks at its end.
std::string_view RestOfLine(std::string_view text);
// Likewise, but no more than a few thousand bytes.
std::string_view NearbyLine(std::string_view text);

// The bytes of the mark that `text` starts with in place of `"`: `'`, `“`, `&quot;` or `\"`. Else 0.
std::size_t ForeignQuoteLength(std::string_view text);

// The string that such a mark opens, through its closing mark. 0 if there is none nearby.
std::size_t ForeignQuotedLength(std::string_view text);

// Where the text of an unclosed string stops: before closers and a comma that belong to the code.
std::size_t UnclosedLength(std::string_view text, Language language);

}  // namespace oxbow::syntax
