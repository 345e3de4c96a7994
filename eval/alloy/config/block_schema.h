// What the catalog says of a block in a tree.
#pragma once

#include <span>

#include "eval/alloy/catalog/catalog.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

// Of the last of `blocks`, which lie one in another from the file down. Null if the catalog lacks it.
const BodySchema* FindSchema(std::span<const syntax::NodeRef> blocks, const Catalog& catalog);

}  // namespace oxbow::eval::alloy
