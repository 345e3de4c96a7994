#include "printer/bloblang/settle.h"

#include "printer/bloblang/layout.h"
#include "syntax/limits.h"

namespace oxbow::printer::bloblang {

Settled Settle(const syntax::Tree& tree, const Options& options) {
  const std::optional<syntax::Source> text = LayOut(tree, options, syntax::kMaxSourceSize);
  if (!text) return {.too_large = true};
  if (text->text() == tree.source().text()) return {.text = tree.source()};
  const std::optional<syntax::Tree> after = Prove(tree, text, options.language);
  return after && IsSettled(*after, options) ? Settled{.text = text} : Settled();
}

bool IsSettled(const syntax::Tree& tree, const Options& options) {
  const std::optional<syntax::Source> text = LayOut(tree, options, tree.source().size());
  return text && text->text() == tree.source().text();
}

}  // namespace oxbow::printer::bloblang
