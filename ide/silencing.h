// Writes the `oxbow:ignore` comment for a finding, in either language.
#pragma once

#include <optional>
#include <string>

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::ide {

struct Silencer {
  std::string title;
  syntax::TextEdit edit;
};

// Above the finding's line, in the comment that is there or in a new one; failing that, at its end. Nothing
// if no comment can stand there, as in the middle of a long string. `tree` must have no errors.
std::optional<Silencer> Silence(const syntax::Tree& tree, syntax::Language language,
                                const syntax::Diagnostic& finding);

}  // namespace oxbow::ide
