#include "syntax/templates/markup.h"

#include <algorithm>

namespace oxbow::syntax::templates {

Range Markup::BranchAt(std::uint32_t offset) const {
  const auto next =
      std::ranges::partition_point(tags, [&](const Tag& tag) { return tag.range.end <= offset; });
  return next == tags.begin() ? Range{0, UINT32_MAX}
                              : branch_after[static_cast<std::size_t>(next - tags.begin()) - 1];
}

bool Markup::GoTogether(std::uint32_t one, std::uint32_t other) const {
  if (!std::ranges::equal(definitions.In(Range::At(one, 1)), definitions.In(Range::At(other, 1))))
    return false;
  return Encloses(BranchAt(one), BranchAt(other)) || Encloses(BranchAt(other), BranchAt(one));
}

bool HasOwn(NodeRef node, const Ranges& ranges) {
  const Range whole = node.Is(NodeKind::kFile) ? Range{0, node.range().end} : node.range();
  if (!ranges.Meet(whole)) return false;
  std::uint32_t start = whole.start;
  for (const NodeRef child : node.children()) {
    if (ranges.Meet({start, child.range().start})) return true;
    start = child.range().end;
  }
  return ranges.Meet({start, whole.end});
}

}  // namespace oxbow::syntax::templates
