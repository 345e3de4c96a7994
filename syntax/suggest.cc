#include "syntax/suggest.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "syntax/strings.h"

namespace oxbow::syntax {
namespace {

char Fold(char byte) { return byte == '-' ? '_' : LowerCaseOf(byte); }

constexpr std::size_t kLongestName = 200;  // The distance costs the product of two lengths.

// Insertions, deletions, substitutions and swaps of neighbours. Stops counting at `too_far`.
std::size_t EditDistance(std::string_view left, std::string_view right, std::size_t too_far) {
  // Names of one family share a long start, which changes no distance.
  const auto shared = static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin());
  left.remove_prefix(shared);
  right.remove_prefix(shared);
  if (std::max(left.size(), right.size()) - std::min(left.size(), right.size()) >= too_far) return too_far;

  std::array<std::array<std::uint8_t, kLongestName + 1>, 3> rows;
  std::iota(rows[0].data(), rows[0].data() + right.size() + 1, std::uint8_t{0});
  for (std::size_t i = 1; i <= left.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    const auto& two_up = rows[(i + 1) % 3];
    std::uint8_t least = row[0] = static_cast<std::uint8_t>(i);
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const int cost = Fold(left[i - 1]) == Fold(right[j - 1]) ? 0 : 1;
      int distance = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + cost});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        distance = std::min(distance, two_up[j - 2] + 1);
      }
      least = std::min(least, row[j] = static_cast<std::uint8_t>(distance));
    }
    if (least >= too_far) return too_far;
  }
  return rows[left.size() % 3][right.size()];
}

// `name` less the whole parts that it shares with `other`, at the start and at the end.
std::string_view DifferingParts(std::string_view name, std::string_view other) {
  const auto same_start = static_cast<std::size_t>(std::ranges::mismatch(name, other).in1 - name.begin());
  const auto same_end = static_cast<std::size_t>(
      std::mismatch(name.rbegin(), name.rend(), other.rbegin(), other.rend()).first - name.rbegin());
  const std::size_t start = name.substr(0, same_start).rfind('.') + 1;
  return name.substr(0, name.find('.', std::max(start, name.size() - same_end))).substr(start);
}

}  // namespace

std::optional<std::string_view> NearestName(std::string_view written,
                                            std::span<const std::string_view> known) {
  if (written.size() > kLongestName) return std::nullopt;
  std::optional<std::string_view> nearest;
  std::size_t too_far = std::max<std::size_t>(written.size() / 3, 1) + 1;
  for (const std::string_view name : known) {
    if (name.size() > kLongestName) continue;
    std::size_t distance = EditDistance(written, name, too_far);
    const bool extends = name.starts_with(written) || written.starts_with(name);
    if (extends && std::min(name.size(), written.size()) >= 4)
      distance = std::min(distance, written.size() / 3);
    // Of two names that start with the written one, the shorter is the nearer.
    const bool is_shorter =
        extends && nearest && nearest->starts_with(written) && name.size() < nearest->size();
    if (distance < too_far || (distance == too_far && is_shorter)) {
      nearest = name;
      too_far = distance;
    }
  }
  return nearest;
}

std::optional<std::string_view> NearestDottedName(std::string_view written,
                                                  std::span<const std::string_view> known) {
  const std::optional<std::string_view> nearest = NearestName(written, known);
  if (!nearest) return std::nullopt;
  const std::string_view theirs = DifferingParts(*nearest, written);
  return NearestName(DifferingParts(written, *nearest), {&theirs, 1}) ? nearest : std::nullopt;
}

std::string_view Translate(std::string_view word, std::span<const ForeignName> rows) {
  std::string key = InLowerCase(word);
  std::erase(key, '_');
  const auto row =
      std::ranges::find_if(rows, [&](const ForeignName& other) { return HasWord(other.words, key); });
  return row != rows.end() ? row->ours : "";
}

}  // namespace oxbow::syntax
