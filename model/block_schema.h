// What the catalog says of a block in a tree.
#pragma once

#include <span>

#include "catalog/catalog.h"
#include "model/vocabulary.h"
#include "syntax/tree.h"

namespace oxbow::model {

// Of the last of `blocks`, which lie one in another from the file down. Null if the catalog lacks it.
const BodySchema* FindSchema(std::span<const syntax::NodeRef> blocks, const Catalog& catalog);

}  // namespace oxbow::model
