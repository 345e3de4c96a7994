// What the catalog says of a block in a tree. Nothing else pairs the two.
#pragma once

#include <span>
#include <string_view>

#include "catalog/catalog.h"
#include "model/vocabulary.h"
#include "syntax/tree.h"

namespace oxbow::model {

// All three are null if the catalog lacks the block.
struct Pairing {
  const CatalogEntry* entry = nullptr;  // If it stands among components,
  const BlockSchema* block = nullptr;   // and if it does not.
  const BodySchema* body = nullptr;
};

// That of a file, which holds components.
const BodySchema& TopLevelSchema();

// Of a block so named in a body of the schema `outer`, which is null if that is not known.
Pairing PairBlock(std::string_view name, const BodySchema* outer, const Catalog& catalog);

// Of the last of `blocks`, which lie one in another from the file down. Null if the catalog lacks it.
const BodySchema* FindSchema(std::span<const syntax::NodeRef> blocks, const Catalog& catalog);

}  // namespace oxbow::model
