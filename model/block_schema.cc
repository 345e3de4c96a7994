#include "model/block_schema.h"

#include "model/module.h"

namespace oxbow::model {

const BodySchema& TopLevelSchema() {
  static const BodySchema kTopLevel{.open = BodySchema::Open::kConfig};
  return kTopLevel;
}

Pairing PairBlock(std::string_view name, const BodySchema* outer, const Catalog& catalog) {
  if (outer == nullptr) return {};
  if (const BlockSchema* block = outer->blocks.Find(name)) return {.block = block, .body = block->body};
  const CatalogEntry* entry = outer->open == BodySchema::Open::kConfig ? catalog.Find(name) : nullptr;
  return {.entry = entry, .body = entry != nullptr ? &entry->body : nullptr};
}

const BodySchema* FindSchema(std::span<const syntax::NodeRef> blocks, const Catalog& catalog) {
  const BodySchema* body = &TopLevelSchema();
  for (const syntax::NodeRef block : blocks)
    body = PairBlock(NameOf(syntax::alloy::Block(block)), body, catalog).body;
  return blocks.empty() ? nullptr : body;
}

}  // namespace oxbow::model
