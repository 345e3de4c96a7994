// What the tags of a template make of an expression.
#pragma once

#include <optional>
#include <vector>

#include "eval/value.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

struct Unrendered {
  Value unknown;
  std::vector<syntax::NodeRef> parts;  // Expressions in it, which may have mistakes of their own.
};

// Nothing if the node's own tokens are all as they will be rendered. Its tree must have markup.
std::optional<Unrendered> AsUnrendered(syntax::NodeRef expression);

}  // namespace oxbow::eval::alloy
