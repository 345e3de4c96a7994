// Turns byte offsets into lines and columns. Only LF ends a line.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace oxbow::syntax {

// Both count from 1. Columns count bytes.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  bool operator==(const Position&) const = default;
};

class LineIndex {
 public:
  // `text` must outlive the index.
  explicit LineIndex(std::string_view text);

  Position PositionOf(std::uint32_t offset) const;
  // Without its LF or CRLF.
  Range LineRange(std::uint32_t line) const;

 private:
  std::string_view text_;
  std::vector<std::uint32_t> starts_;
};

}  // namespace oxbow::syntax
