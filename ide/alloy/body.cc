#include "ide/alloy/body.h"

#include "catalog/lifetime.h"
#include "eval/alloy/inference.h"
#include "ide/cursor.h"
#include "model/block_schema.h"
#include "model/interfaces.h"

namespace oxbow::ide::alloy {

using catalog::BodySchema;
using eval::Value;
using syntax::alloy::Block;

namespace {

std::string IdOf(Block block, const std::string& name) {
  const syntax::TokenRef label = block.header().label;
  const std::string_view text = label ? block.node().tree().source().Slice(ContentOf(label)) : "";
  return text.empty() ? name : name + '.' + std::string(text);
}

eval::Type TypeOfValue(const Value* value) {
  eval::alloy::CommonType common;
  if (value != nullptr) common.Add(*value);
  return common.type();
}

}  // namespace

Body Body::Inside(Block block) const {
  const std::string name = model::NameOf(block);
  Body inner = *this;
  if (holds_components) {
    inner.entity = module->Find(IdOf(block, name));
    inner.component = ComponentNamed(name);
    inner.schema = inner.component.entry != nullptr ? &inner.component.entry->body : nullptr;
    inner.arguments = inner.component.declare != nullptr ? inner.component.declare->body.get() : nullptr;
  } else {
    inner.schema = model::PairBlock(name, schema, project->catalog()).body;
    inner.arguments = nullptr;
  }
  if (holds_components || inner.schema == nullptr) inner.path.clear();
  if (inner.schema != nullptr) inner.path.push_back(name);
  inner.holds_components = inner.schema != nullptr && inner.schema->open == BodySchema::Open::kConfig;
  if (inner.holds_components && inner.entity != nullptr && inner.entity->body)
    inner.module = inner.entity->body.get();
  return inner;
}

catalog::Release Body::release() const {
  const catalog::Releases releases = project->catalog().releases();
  const catalog::Releases having =
      path.empty() ? releases : releases & catalog::LifetimeOf({path.data(), 1}).present;
  return (having.empty() ? releases : having).oldest();
}

Component Body::ComponentNamed(std::string_view name) const {
  const catalog::CatalogEntry* entry = project->catalog().Find(name);
  if (entry != nullptr && !entry->is_component) return {.entry = entry};
  const Entity* definition = project->FindDefinition(*module, name, entry != nullptr ? Reach::kFile : reach);
  if (definition == nullptr) return {.entry = entry};
  return {.definition = definition, .declare = project->FindDeclare(*definition, name)};
}

const catalog::AttributeSchema* Body::AttributeNamed(std::string_view name) const {
  return schema != nullptr ? schema->attributes.Find(name) : nullptr;
}

const Entity* Body::ArgumentNamed(std::string_view name) const {
  return arguments != nullptr ? arguments->Find("argument." + std::string(name)) : nullptr;
}

const Entity* Body::LoopOf(std::string_view variable) const { return module->FindLoop(variable); }

std::vector<Export> Body::ExportsOf(const Entity& block) const {
  std::vector<Export> exports;
  const Component meaning = Of(*project, *block.module, reach).ComponentNamed(block.name);
  if (meaning.declare != nullptr) {
    for (const Entity* exported : BlocksOfRole(*meaning.declare->body, Entity::Role::kExport))
      exports.push_back({exported->label, TypeOfValue(project->ValueOf(*exported, "value")), exported});
  }
  if (meaning.entry == nullptr) return exports;

  std::vector<model::Statement> attributes;
  for (const catalog::ExportSchema& exported : meaning.entry->exports) {
    const syntax::NodeRef flag =
        exported.secret_when.empty() ? syntax::NodeRef() : FindStatement(block, exported.secret_when);
    if (const Value* value = project->ValueOf(flag))
      attributes.push_back({.node = flag, .name = exported.secret_when, .value = *value});
  }
  const Value values = model::ExportsOfBuiltIn(meaning.entry, attributes);
  for (const eval::Field& field : values.fields()) exports.push_back({field.key, field.value.unknown_type()});
  return exports;
}

std::vector<const Entity*> BlocksOfRole(const Module& module, Entity::Role role) {
  std::vector<const Entity*> blocks;
  for (const Entity& entity : module.entities) {
    if (entity.role == role && !entity.label.empty()) blocks.push_back(&entity);
  }
  return blocks;
}

}  // namespace oxbow::ide::alloy
