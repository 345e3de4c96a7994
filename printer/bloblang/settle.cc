#include "printer/bloblang/settle.h"

#include "printer/bloblang/layout.h"

namespace oxbow::printer::bloblang {

Settled Settle(const syntax::Tree& tree, const Options& options) {
  const Printed printed = LayOut(tree, options, Goal::kText);
  if (printed.status == Printed::Status::kTooLarge) return {.too_large = true};
  if (!printed.text) return {.text = tree.source()};
  const std::optional<syntax::Tree> after = Prove(tree, printed.text, options.language);
  return after && IsSettled(*after, options) ? Settled{.text = printed.text} : Settled();
}

bool IsSettled(const syntax::Tree& tree, const Options& options) {
  return LayOut(tree, options, Goal::kComparison).status == Printed::Status::kSame;
}

}  // namespace oxbow::printer::bloblang
