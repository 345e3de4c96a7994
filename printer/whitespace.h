// The bytes of a line end and of indentation, in the form that is quickest to write and to compare.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "printer/options.h"

namespace oxbow::printer {

struct Whitespace {
  // `options` must name a line ending, not `kKeep`.
  explicit Whitespace(const Options& options)
      : line_end_size(options.line_ending == LineEnding::kCrlf ? 2 : 1),
        indent_width(static_cast<std::size_t>(std::max(options.indent, 1))),
        two_line_ends(line_end_size > 1 ? std::array{'\r', '\n', '\r', '\n'}
                                        : std::array{'\n', '\n', '\0', '\0'}) {
    indentation.fill(options.indent <= kIndentWithTabs ? '\t' : ' ');
  }

  std::string_view line_end() const { return {two_line_ends.data(), line_end_size}; }

  std::size_t line_end_size;
  std::size_t indent_width;  // The bytes of one level.
  std::array<char, 4> two_line_ends;
  std::array<char, 16> indentation{};
};

}  // namespace oxbow::printer
