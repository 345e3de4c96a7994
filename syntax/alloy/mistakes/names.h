// Explains names, labels and keys that are not spelt as Alloy wants, and the sign that follows them.
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// What stands between `first` and a block's `brace` is no header.
Diagnostic ExplainHeader(TokenRef first, TokenRef brace);
Diagnostic ExplainLabel(TokenRef label, std::string_view file);

// An attribute whose name, from `first` on, or whose `sign` is wrong. `is_block` if statements follow.
Diagnostic ExplainAssignment(TokenRef first, TokenRef sign, bool is_block);
// Likewise for an object's field.
Diagnostic ExplainKey(TokenRef first, TokenRef sign);

// No name follows `dot`.
Diagnostic ExplainMember(TokenRef dot);

}  // namespace oxbow::syntax::alloy
