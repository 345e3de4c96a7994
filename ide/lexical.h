// What tokens and comments alone tell, alike in both languages.
#pragma once

#include <vector>

#include "ide/answers.h"
#include "syntax/tree.h"

namespace oxbow::ide {

// `names`, and the literals, operators and comments between them: in order, and apart.
std::vector<Highlight> WithLexicalHighlights(const syntax::Tree& tree, std::vector<Highlight> names);

// Text that an editor may hide. It spans lines, and the line that it starts on stays in view.
struct Fold {
  syntax::Range range;
  bool is_comment = false;
};

// Brackets' contents, long strings and runs of comments, by their start.
std::vector<Fold> FindFolds(const syntax::Tree& tree);

}  // namespace oxbow::ide
