// Where an expression spells the string that it gives.
#pragma once

#include <string_view>

#include "syntax/source_map.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// `text` is the value of `expression`. A literal is mapped exactly, and so are those at either end of a sum,
// as in `"a" + name + "b"`. All other text has the place of the expression that computes it.
SourceMap MapString(NodeRef expression, std::string_view text);

// The text that the value of `expression` starts with, whatever the names in it stand for: the first literals
// of a sum, or the format of `string.format` up to its first verb.
SourceMap MapKnownStart(NodeRef expression);

// Likewise for all that its literals say of the value, with `gap` for each other operand and for each verb.
SourceMap MapKnownParts(NodeRef expression, std::string_view gap);

}  // namespace oxbow::syntax::alloy
