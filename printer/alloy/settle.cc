#include "printer/alloy/settle.h"

#include <utility>

#include "printer/alloy/layout.h"

namespace oxbow::printer::alloy {
namespace {

using syntax::Tree;

// A comment in `a /**/ .b.c.d` creeps past one token on each pass. After this many, it is taken to the end.
constexpr int kPatientPasses = 16;
constexpr int kMostPasses = 64;

}  // namespace

Settled Settle(Tree tree, const Options& options) {
  bool pinned = false;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    std::optional<Tree> next;
    if (pass >= kPatientPasses && !IsLaidOut(tree, options, Comments::kSlideToTheEnd))
      next = Prove(tree, LayOut(tree, options, Comments::kSlideToTheEnd), options.language);
    // If a comment slides into a place where it breaks or hides code, none may slide.
    for (const Comments comments : {Comments::kSlide, Comments::kStayPut}) {
      if (next) break;
      pinned = pinned || comments == Comments::kStayPut;
      if (IsLaidOut(tree, options, comments))
        return {.text = tree.source(), .depends_on_whole_file = pinned || pass >= kPatientPasses};
      const std::optional<syntax::Source> text = LayOut(tree, options, comments);
      if (!text) return {.too_large = true};
      next = Prove(tree, text, options.language);
    }
    if (!next) break;
    tree = std::move(*next);
  }
  return {};
}

std::optional<bool> IsSettled(const Tree& tree, const Options& options) {
  if (IsLaidOut(tree, options, Comments::kSlide)) return true;
  if (tree.comments().empty() || !IsLaidOut(tree, options, Comments::kStayPut)) return false;
  return std::nullopt;  // Only a sliding comment would change it, and the proof decides whether one may.
}

}  // namespace oxbow::printer::alloy
