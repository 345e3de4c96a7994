// Where the statements of a template's `define` or `macro` belong. They stand at the top level, but may be
// rendered into any block.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/tree.h"

namespace oxbow::model {

// Nothing else can be told from a block of the same name that belongs inside a component.
bool IsSurelyAComponent(syntax::NodeRef statement);

// One that is not surely of the top level.
struct LooseStatement {
  syntax::Range range;
  std::string_view home;  // A component that it can be checked as a part of. Empty if none is known.
};

// None for a plain file.
std::vector<LooseStatement> FindLooseStatements(const syntax::Tree& tree);

}  // namespace oxbow::model
