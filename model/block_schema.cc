#include "model/block_schema.h"

#include "model/module.h"

namespace oxbow::model {

const BodySchema* FindSchema(std::span<const syntax::NodeRef> blocks, const Catalog& catalog) {
  const BodySchema* body = nullptr;
  for (const syntax::NodeRef block : blocks) {
    const std::string name = NameOf(syntax::alloy::Block(block));
    if (body == nullptr || body->open == BodySchema::Open::kConfig) {
      const CatalogEntry* entry = catalog.Find(name);
      body = entry != nullptr ? &entry->body : nullptr;
    } else {
      const BlockSchema* nested = body->blocks.Find(name);
      body = nested != nullptr ? nested->body : nullptr;
    }
    if (body == nullptr) break;
  }
  return body;
}

}  // namespace oxbow::model
