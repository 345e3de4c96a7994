// `// oxbow:fmt off` and `// oxbow:fmt on`, each on a line of its own between statements.
// Bloblang writes them with `#`.
#pragma once

#include <cstdint>
#include <optional>

#include "syntax/tree.h"

namespace oxbow::printer {

// Statements to leave alone: from the end of the `off` comment up to the next `on` among the same
// statements, or to the end of their block.
struct Untouched {
  const syntax::Comment* off;
  syntax::NodeRef last_statement;
  std::uint32_t end;  // Of the last statement or comment.
};

// The region that starts directly above `statement`, if one does.
std::optional<Untouched> FindUntouched(syntax::NodeRef statement);

bool HasDirectives(const syntax::Tree& tree);

}  // namespace oxbow::printer
