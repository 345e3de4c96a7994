// yaml.v3 takes tabs before a comment in a few places where libyaml takes them for indentation.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace oxbow::eval {

// Blanks that hold a tab, and that yaml.v3 passes over unless `comment` turns out to be inside a scalar.
struct TabbedGap {
  std::size_t start;
  std::size_t end;
  std::size_t comment;
};

// In order: the gaps between two comments, and those between `?` or `:` and a comment.
std::vector<TabbedGap> FindTabbedGaps(std::string_view yaml);

}  // namespace oxbow::eval
