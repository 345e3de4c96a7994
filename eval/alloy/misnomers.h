// Explains names that nothing defines: slips, unquoted text, and what other languages call a thing.
#pragma once

#include <string_view>
#include <vector>

#include "eval/alloy/library/library.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

// The function that has `word` as its last part, or is called so elsewhere. Null if there is none.
const Builtin* FunctionKnownAs(std::string_view word);

// The text from `first` through the dots, dashes and words that touch it.
std::string_view DashedWord(syntax::TokenRef first);

// `next` is the suffix after the name, if any, and `known` holds the names in scope.
syntax::Diagnostic ExplainUnknownName(syntax::NodeRef name, syntax::NodeRef next,
                                      std::vector<std::string_view> known);

// `space` names a namespace of the library, and `next` calls it or names a member that it lacks.
syntax::Diagnostic ExplainMisusedNamespace(syntax::NodeRef space, syntax::NodeRef next);

}  // namespace oxbow::eval::alloy
