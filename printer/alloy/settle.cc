#include "printer/alloy/settle.h"

#include <utility>

#include "printer/alloy/equivalence.h"
#include "printer/alloy/layout.h"
#include "syntax/alloy/parse.h"

namespace oxbow::printer::alloy {
namespace {

using syntax::Tree;

// A comment in `a /**/ .b.c.d` creeps past one token on each pass. After this many, it is taken to the end.
constexpr int kPatientPasses = 16;
constexpr int kMostPasses = 64;

// The tree of `text`, if that says what `before` says.
std::optional<Tree> Prove(const Tree& before, const std::optional<syntax::Source>& text) {
  std::optional<Tree> after = text ? ParseCleanly(*text) : std::nullopt;
  return after && SameTokensAndComments(before, *after) ? std::move(after) : std::nullopt;
}

}  // namespace

std::optional<Tree> ParseCleanly(const syntax::Source& source) {
  syntax::Diagnostics diagnostics;
  Tree tree = syntax::alloy::Parse(source, diagnostics);
  return diagnostics.empty() ? std::optional(std::move(tree)) : std::nullopt;
}

Settled Settle(Tree tree, const Options& options) {
  bool pinned = false;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    std::optional<Tree> next;
    if (pass >= kPatientPasses)
      next = Prove(tree, LayOut(tree, options, Goal::kText, Comments::kSlideToTheEnd).text);
    // If a comment slides into a place where it breaks or hides code, none may slide.
    for (const Comments comments : {Comments::kSlide, Comments::kStayPut}) {
      if (next) break;
      pinned = pinned || comments == Comments::kStayPut;
      const Printed printed = LayOut(tree, options, Goal::kText, comments);
      if (printed.status == Printed::Status::kTooLarge) return {.too_large = true};
      if (!printed.text)
        return {.text = tree.source(), .depends_on_whole_file = pinned || pass >= kPatientPasses};
      next = Prove(tree, printed.text);
    }
    if (!next) break;
    tree = std::move(*next);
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
