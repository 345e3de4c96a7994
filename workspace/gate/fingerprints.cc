#include "workspace/gate/fingerprints.h"

#include <algorithm>
#include <map>

#include "eval/bytes/digests.h"
#include "syntax/alloy/views.h"
#include "syntax/compose.h"
#include "syntax/parse.h"
#include "syntax/strings.h"
#include "workspace/document.h"

namespace oxbow::workspace {
namespace {

using syntax::NodeRef;

// From `range.start` to the end of that line at most. The bound keeps a file of one long line linear.
std::string Squeezed(std::string_view text, syntax::Range range) {
  constexpr std::size_t kLongest = 1000;
  const std::string_view part = text.substr(range.start, std::min<std::size_t>(range.size(), kLongest));
  std::string squeezed(part.substr(0, part.find('\n')));
  std::erase_if(squeezed, [](char byte) { return syntax::IsOneOf(byte, " \t\r"); });
  return squeezed;
}

// The statements of an Alloy text, for looking up by offset.
class Outline {
 public:
  explicit Outline(const syntax::Source& source)
      : tree_(syntax::Parse(source, syntax::Language::kAlloy, ignored_)) {}

  // The headers of the blocks around `offset`, and the name of the attribute.
  std::string AddressOf(std::uint32_t offset) {
    std::string address;
    for (NodeRef node = ChildAt(tree_.root(), offset); node; node = ChildAt(node, offset)) {
      if (!syntax::alloy::Block::Fits(node))
        return address +
               (node.Is(syntax::NodeKind::kAttribute) ? std::string(node.first_token().text()) : "");
      const auto header = syntax::alloy::Block(node).header();
      address += Squeezed(tree_.source().text(),
                          header.first_part.RangeThrough(header.label ? header.label : header.last_part)) +
                 '/';
    }
    return address;
  }

 private:
  NodeRef ChildAt(NodeRef parent, std::uint32_t offset) {
    const auto [entry, is_new] = children_.try_emplace(parent.id());
    std::vector<NodeRef>& children = entry->second;
    for (NodeRef child = is_new ? parent.first_child() : NodeRef(); child; child = child.next_sibling())
      children.push_back(child);
    const auto found =
        std::ranges::upper_bound(children, offset, {}, [](NodeRef child) { return child.range().end; });
    return found != children.end() && found->range().start <= offset ? *found : NodeRef();
  }

  syntax::Diagnostics ignored_;
  syntax::Tree tree_;
  std::map<syntax::NodeId, std::vector<NodeRef>> children_;
};

}  // namespace

std::string ShortHash(std::string_view text) { return Compose("{:016x}", eval::XxHash64(text)); }

std::vector<std::string> FingerprintsOf(const check::Findings& findings) {
  std::vector<std::string> fingerprints;
  if (findings.diagnostics.empty()) return fingerprints;
  const Document document(findings.path, findings.source);
  std::map<const Region*, Outline> outlines;
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) {
    const Region* region = document.RegionAt(diagnostic.range.start);
    std::string address;
    if (region != nullptr && region->language() == syntax::Language::kAlloy) {
      address = outlines.try_emplace(region, region->source())
                    .first->second.AddressOf(region->FromHost(diagnostic.range.start).value_or(0));
    }
    fingerprints.push_back(ShortHash(Compose("{}\n{}\n{}", NameOf(diagnostic.code), address,
                                             Squeezed(findings.source.text(), diagnostic.range))));
  }
  return fingerprints;
}

}  // namespace oxbow::workspace
