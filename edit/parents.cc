#include "edit/parents.h"

#include "edit/literal.h"
#include "eval/alloy/print.h"
#include "model/block_schema.h"
#include "syntax/alloy/views.h"

namespace oxbow::edit {
namespace {

using catalog::BodySchema;

bool WrapInObjects(std::span<const Step> keys, Parents& parents) {
  for (const Step& key : keys) {
    const std::optional<std::string> token = SpellKey(key.name);
    if (!token) return false;
    parents.opening += '{' + *token + " = ";
    parents.closing.insert(0, "}");
  }
  return true;
}

// Takes the block that `names` start with, and gives its body. Null if there is none.
const BodySchema* TakeBlock(const BodySchema& body, std::span<const Step>& names, Parents& parents) {
  std::string name;
  for (std::size_t parts = 1; parts < names.size(); ++parts) {
    name += (parts > 1 ? "." : "") + names[parts - 1].name;
    const catalog::BlockSchema* block = body.blocks.Find(name);
    if (block == nullptr || (block->labelled && parts + 1 == names.size())) continue;
    parents.opening += name + (block->labelled ? ' ' + eval::alloy::Quote(names[parts].name) : "") + " {\n";
    parents.closing += "\n}";
    names = names.subspan(parts + (block->labelled ? 1 : 0));
    return block->body;
  }
  return nullptr;
}

// Likewise for a block such as `logging`.
const BodySchema* TakeConfigBlock(const catalog::Catalog& catalog, std::span<const Step>& names,
                                  Parents& parents) {
  const catalog::CatalogEntry* entry = catalog.Find(names.front().name);
  if (entry == nullptr || entry->labelled) return nullptr;
  parents.opening += entry->name + " {\n";
  parents.closing += "\n}";
  names = names.subspan(1);
  return &entry->body;
}

bool HoldsKeys(const catalog::AttributeSchema& attribute) {
  return attribute.type.Is(eval::Type::Kind::kMap) || attribute.type.Is(eval::Type::Kind::kAny) ||
         (attribute.fields != nullptr && !attribute.type.Is(eval::Type::Kind::kList));
}

}  // namespace

const BodySchema* SchemaOfMatch(const Match& block, const catalog::Catalog& catalog) {
  std::vector<syntax::NodeRef> blocks(block.ancestors.begin() + 1, block.ancestors.end());
  blocks.push_back(block.node);
  return model::FindSchema(blocks, catalog);
}

std::optional<Parents> SpellParents(const Match& holder, std::span<const Step> names,
                                    const catalog::Catalog& catalog) {
  Parents parents{Parents::Outermost::kField};
  if (holder.value().Is(syntax::NodeKind::kObject)) {
    if (!WrapInObjects(names.subspan(1), parents)) return std::nullopt;
    return parents;
  }
  const BodySchema* body =
      holder.ancestors.empty() ? TakeConfigBlock(catalog, names, parents) : SchemaOfMatch(holder, catalog);
  if (body == nullptr) return std::nullopt;
  while (const BodySchema* inner = TakeBlock(*body, names, parents)) body = inner;

  const std::string& name = names.front().name;
  const catalog::AttributeSchema* attribute = body->attributes.Find(name);
  const bool takes_any = body->open == BodySchema::Open::kAttributes || body->open == BodySchema::Open::kAll;
  // A last name that the catalog lacks is written, as it is without parents, and warned of.
  const bool fits = names.size() == 1 || (attribute != nullptr ? HoldsKeys(*attribute) : takes_any);
  if (!fits || !syntax::alloy::IsIdentifier(name)) return std::nullopt;
  parents.outermost = parents.opening.empty() ? Parents::Outermost::kAttribute : Parents::Outermost::kBlock;
  if (parents.outermost == Parents::Outermost::kBlock) parents.opening += name + " = ";
  if (!WrapInObjects(names.subspan(1), parents)) return std::nullopt;
  return parents;
}

}  // namespace oxbow::edit
