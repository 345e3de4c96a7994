// "Did you mean": the known name that a misspelt one is closest to.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace oxbow::syntax {

// Nothing if no name is close. Case is ignored, and `-` equals `_`. The first of equals wins.
std::optional<std::string_view> NearestName(std::string_view written,
                                            std::span<const std::string_view> known);

// Likewise for names such as `a.b.c`, which share so much that only the parts that differ can tell.
std::optional<std::string_view> NearestDottedName(std::string_view written,
                                                  std::span<const std::string_view> known);

// What other languages call something.
struct ForeignName {
  std::string_view words;  // In lower case without underscores, with a space between each two.
  std::string_view ours;
};

// Empty if no row has the word, whatever its case and underscores.
std::string_view Translate(std::string_view word, std::span<const ForeignName> rows);

}  // namespace oxbow::syntax
