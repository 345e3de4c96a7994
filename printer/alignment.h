// Decides how much padding lines up the stops of adjacent lines.
//
// A line is cut into cells: an empty one for each level of indentation, then one that ends at each stop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "syntax/buffer.h"

namespace oxbow::printer {

class Alignment {
 public:
  // Each `mark` is the caller's own note.
  struct Line {
    std::uint32_t mark;
    std::uint32_t indent;
    std::uint32_t first_stop;
    std::uint32_t extra_indent;  // In levels.
  };
  struct Stop {
    std::uint32_t mark;
    std::uint32_t width;  // Of its cell.
    std::uint32_t padding;
    std::uint32_t unused;  // A size that is a power of two keeps counting them cheap.
  };
  static constexpr std::uint32_t kInsideLiteral = UINT32_MAX;  // As a line's mark: it is never indented.

  // A level of indentation has `indent_width` bytes.
  explicit Alignment(std::size_t indent_width) : indent_width_(indent_width) {}

  void AddLine(std::uint32_t mark, std::uint32_t indent) {
    lines_.Append({mark, indent, static_cast<std::uint32_t>(stops_.size()), 0});
  }
  void AddStop(std::uint32_t mark, std::uint32_t width) { stops_.Append({mark, width, kUnaligned}); }

  // Gives the bytes that are to be added. Unless that is 0, each `padding` and `extra_indent` is then set.
  std::size_t Align() { return stops_.empty() || lines_.size() == 1 ? 0 : AlignLines(); }
  // These are for after `Align`.
  std::span<const Line> lines() const { return {lines_.begin(), lines_.size() - 1}; }
  std::span<const Stop> stops() const { return {stops_.begin(), stops_.end()}; }
  std::span<const Stop> StopsOf(const Line& line) const {
    return {stops_.begin() + line.first_stop, stops_.begin() + (&line + 1)->first_stop};
  }
  std::size_t ExtraBytesOf(const Line& line) const { return line.extra_indent * indent_width_; }

  void Clear() {
    lines_.Truncate(0);
    stops_.Truncate(0);
  }

 private:
  static constexpr std::uint32_t kUnaligned = UINT32_MAX;

  std::size_t AlignLines();
  std::size_t AlignRun(Line* first, std::uint32_t column);

  std::size_t indent_width_;
  syntax::Buffer<Line> lines_;
  syntax::Buffer<Stop> stops_;
};

}  // namespace oxbow::printer
