// The one way to change a text: a list of edits, applied together.
#pragma once

#include <string>
#include <vector>

#include "syntax/source.h"

namespace oxbow::syntax {

struct TextEdit {
  Range range;
  std::string text;

  static TextEdit Insert(std::uint32_t offset, std::string text) {
    return {Range::EmptyAt(offset), std::move(text)};
  }
  static TextEdit Delete(Range range) { return {range, {}}; }
};

// Ranges refer to `source` and may come in any order; insertions at one place keep theirs.
// Throws std::invalid_argument if two overlap or one lies outside the source.
[[nodiscard]] Source ApplyEdits(const Source& source, std::vector<TextEdit> edits);

}  // namespace oxbow::syntax
