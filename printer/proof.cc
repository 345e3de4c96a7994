#include "printer/proof.h"

#include <utility>

#include "printer/alloy/equivalence.h"
#include "printer/bloblang/equivalence.h"
#include "syntax/parse.h"

namespace oxbow::printer {

using syntax::Language;
using syntax::Tree;

std::optional<Tree> ParseCleanly(const syntax::Source& source, Language language) {
  syntax::Diagnostics diagnostics;
  Tree tree = syntax::Parse(source, language, diagnostics, nullptr, syntax::bloblang::kWidestDialect);
  return diagnostics.empty() ? std::optional(std::move(tree)) : std::nullopt;
}

std::optional<Tree> Prove(const Tree& before, const std::optional<syntax::Source>& text, Language language) {
  const auto same = language == Language::kAlloy ? alloy::SameTokensAndComments : bloblang::SameTree;
  std::optional<Tree> after = text ? ParseCleanly(*text, language) : std::nullopt;
  return after && same(before, *after) ? std::move(after) : std::nullopt;
}

}  // namespace oxbow::printer
