// Cuts a large file where its layout on one side cannot depend on the other.
//
// A section's tree fits in the cache and reuses the last one's memory, and only the sections that
// change need a proof. That makes large files twice as fast, in a quarter of the memory.
#pragma once

#include <cstddef>
#include <string_view>

namespace oxbow::printer::alloy {

struct Section {
  std::string_view text;
  std::string_view blank_lines;  // After it. Formatted, they are one; empty only at the end of the file.
};

// The first section of `text`, of at least `size` bytes unless it is the last.
//
// A section ends with a line that holds only `}`, before a blank line and a name that starts its line.
// That is a boundary between top-level statements if, and only if, the section parses.
Section FirstSection(std::string_view text, std::size_t size);

}  // namespace oxbow::printer::alloy
