// A set of offsets, as ranges.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "syntax/source.h"

namespace oxbow::syntax::templates {

constexpr bool Encloses(Range outer, Range inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

// The items, in order and apart, whose `range` has a byte of `range`; for an empty one, bytes on both its
// sides.
template <typename Items, typename RangeOf>
auto Overlapping(const Items& items, Range range, RangeOf range_of) {
  const auto first =
      std::ranges::partition_point(items, [&](Range one) { return one.end <= range.start; }, range_of);
  const auto last = std::ranges::partition_point(
      first, items.end(), [&](Range one) { return one.start < range.end; }, range_of);
  return std::span(first, last);
}

class Ranges {
 public:
  Ranges() = default;
  // In any order. Those that overlap become one; those that only touch do not.
  explicit Ranges(std::vector<Range> ranges) {
    std::ranges::sort(ranges, {}, &Range::start);
    for (const Range range : ranges) {
      if (ranges_.empty() || ranges_.back().end <= range.start) ranges_.push_back(range);
      ranges_.back().end = std::max(ranges_.back().end, range.end);
    }
  }

  auto begin() const { return ranges_.begin(); }
  auto end() const { return ranges_.end(); }
  bool empty() const { return ranges_.empty(); }

  std::span<const Range> In(Range range) const { return Overlapping(ranges_, range, std::identity()); }
  bool Meet(Range range) const { return !In(range).empty(); }
  bool Hold(std::uint32_t offset) const { return Meet(Range::At(offset, 1)); }

 private:
  std::vector<Range> ranges_;
};

}  // namespace oxbow::syntax::templates
