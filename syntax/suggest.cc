#include "syntax/suggest.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

char Fold(char byte) {
  if (byte == '-') return '_';
  return IsAsciiLetter(byte) ? static_cast<char>(byte | 0x20) : byte;
}

// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t EditDistance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> two_up(right.size() + 1);
  std::vector<std::size_t> above(right.size() + 1);
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    two_up.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const std::size_t cost = Fold(left[i - 1]) == Fold(right[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + cost});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        row[j] = std::min(row[j], two_up[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> NearestName(std::string_view written,
                                            std::span<const std::string_view> known) {
  constexpr std::size_t kLongestName = 200;  // The distance costs the product of two lengths.
  if (written.size() > kLongestName) return std::nullopt;
  std::optional<std::string_view> nearest;
  std::size_t too_far = std::max<std::size_t>(written.size() / 3, 1) + 1;
  for (const std::string_view name : known) {
    if (name.size() > kLongestName) continue;
    std::size_t distance = EditDistance(written, name);
    const bool extends = name.starts_with(written) || written.starts_with(name);
    if (extends && std::min(name.size(), written.size()) >= 4)
      distance = std::min(distance, written.size() / 3);
    if (distance < too_far) {
      nearest = name;
      too_far = distance;
    }
  }
  return nearest;
}

}  // namespace oxbow::syntax
