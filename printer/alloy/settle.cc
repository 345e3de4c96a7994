#include "printer/alloy/settle.h"

#include <utility>

#include "printer/alloy/equivalence.h"
#include "printer/alloy/layout.h"
#include "syntax/alloy/parse.h"

namespace oxbow::printer::alloy {
namespace {

using syntax::Tree;

// Past this many passes, comments stop sliding; past twice as many, the proof fails.
constexpr int kPatientPasses = 16;

}  // namespace

std::optional<Tree> ParseCleanly(const syntax::Source& source) {
  syntax::Diagnostics diagnostics;
  Tree tree = syntax::alloy::Parse(source, diagnostics);
  return diagnostics.empty() ? std::optional(std::move(tree)) : std::nullopt;
}

Settled Settle(Tree tree, const Options& options) {
  Comments comments = Comments::kSlide;
  bool pinned = false;
  for (int pass = 0; pass < 2 * kPatientPasses;) {
    pinned = pinned || comments == Comments::kStayPut;
    const Printed printed = LayOut(tree, options, Goal::kText, comments);
    if (printed.status == Printed::Status::kTooLarge) return {.too_large = true};
    if (!printed.text) return {.text = tree.source(), .pinned_comments = pinned};
    std::optional<Tree> next = ParseCleanly(*printed.text);
    if (next && SameTokensAndComments(tree, *next)) {
      tree = std::move(*next);
      comments = ++pass < kPatientPasses ? Comments::kSlide : Comments::kStayPut;
    } else if (comments == Comments::kSlide) {
      comments = Comments::kStayPut;  // A comment slid into a place where it breaks or hides code.
    } else {
      break;
    }
  }
  return {};
}

std::optional<bool> IsSettled(const Tree& tree, const Options& options) {
  const auto keeps = [&](Comments comments) {
    return LayOut(tree, options, Goal::kComparison, comments).status == Printed::Status::kSame;
  };
  if (keeps(Comments::kSlide)) return true;
  if (tree.comments().empty() || !keeps(Comments::kStayPut)) return false;
  return std::nullopt;  // Only a sliding comment would change it, and the proof decides whether one may.
}

}  // namespace oxbow::printer::alloy
