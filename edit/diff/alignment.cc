#include "edit/diff/alignment.h"

#include <algorithm>
#include <cstdint>

#include "syntax/sizes.h"

namespace oxbow::edit::diff {
namespace {

// Beyond this many pairs to weigh, parts are paired by position.
constexpr std::size_t kMostPairs = 1'000'000;
constexpr std::uint32_t kEqual = 4;

std::uint32_t Likeness(const Part& old, const Part& now) {
  if (old.title != now.title) return 0;
  return old.content == now.content ? kEqual : 1;
}

}  // namespace

std::vector<std::pair<const Part*, const Part*>> Align(std::span<const Part> before,
                                                       std::span<const Part> after) {
  std::vector<std::pair<const Part*, const Part*>> pairs;
  for (; !before.empty() && !after.empty() && Likeness(before.front(), after.front()) == kEqual;
       before = before.subspan(1), after = after.subspan(1))
    pairs.emplace_back(&before.front(), &after.front());
  for (; !before.empty() && !after.empty() && Likeness(before.back(), after.back()) == kEqual;
       before = before.first(before.size() - 1), after = after.first(after.size() - 1))
    pairs.emplace_back(&before.back(), &after.back());

  // The best score of what remains from each pair of positions.
  const bool is_weighed = syntax::CappedProduct(before.size(), after.size()) <= kMostPairs;
  const std::size_t width = after.size() + 1;
  std::vector<std::uint32_t> best(is_weighed ? (before.size() + 1) * width : 0);
  const auto at = [&](std::size_t old, std::size_t now) { return is_weighed ? best[old * width + now] : 0; };
  for (std::size_t old = before.size(); is_weighed && old-- > 0;) {
    for (std::size_t now = after.size(); now-- > 0;)
      best[old * width + now] = std::max(
          {at(old + 1, now), at(old, now + 1), at(old + 1, now + 1) + Likeness(before[old], after[now])});
  }
  for (std::size_t old = 0, now = 0; old < before.size() || now < after.size();) {
    const std::uint32_t likeness =
        old < before.size() && now < after.size() ? Likeness(before[old], after[now]) : 0;
    const bool is_pair = likeness > 0 && at(old + 1, now + 1) + likeness >= at(old, now);
    const bool is_removal =
        !is_pair && old < before.size() && (now == after.size() || at(old + 1, now) >= at(old, now + 1));
    pairs.emplace_back(is_pair || is_removal ? &before[old] : nullptr, is_removal ? nullptr : &after[now]);
    if (is_pair || is_removal) ++old;
    if (!is_removal) ++now;
  }
  return pairs;
}

}  // namespace oxbow::edit::diff
