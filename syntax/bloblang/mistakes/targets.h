// Explains a line that was meant as an assignment, but has the wrong left side or the wrong sign.
#pragma once

#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

// Nothing if the line that `first` starts does not look like an assignment.
std::optional<Diagnostic> ExplainTarget(TokenRef first);

// `:`, `:=`, `+=` or `==` stands where `=` should.
std::optional<Diagnostic> ExplainOtherSign(TokenRef sign);

}  // namespace oxbow::syntax::bloblang
