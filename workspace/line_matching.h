// Finds which lines differ between two texts.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace oxbow::workspace {

// Each with its line feed.
std::vector<std::string_view> SplitLines(std::string_view text);

// These lines of the old text become those of the new. Either run may be empty.
struct Change {
  std::size_t before_start;
  std::size_t before_end;
  std::size_t after_start;
  std::size_t after_end;
};

// In order, with at least one unchanged line between any two.
std::vector<Change> FindChanges(std::span<const std::string_view> before,
                                std::span<const std::string_view> after);

}  // namespace oxbow::workspace
