#include "edit/references.h"

#include "eval/alloy/config/resolver.h"

namespace oxbow::edit {

using eval::alloy::Module;
using syntax::NodeKind;
using syntax::NodeRef;

NodeRef Reference::after_id() const {
  NodeRef suffix = chain ? name.next_sibling() : NodeRef();
  for (std::size_t member = 0; member < target->members; ++member) suffix = suffix.next_sibling();
  return suffix;
}

syntax::TokenRef Reference::last_of_id() const {
  if (const NodeRef suffix = after_id()) return suffix.first_token().previous();
  return (chain ? chain : name).last_token();
}

bool Reference::SeesVariable(std::string_view variable) const {
  for (const Module* scope = module; scope != nullptr; scope = scope->outer_components()) {
    if (scope->variable == variable) return true;
  }
  return false;
}

bool Reference::IsHidden(std::string_view library_name) const {
  for (const Module* scope = module; scope != nullptr; scope = scope->outer_components()) {
    if (scope->first_parts.contains(library_name)) return true;
  }
  return SeesVariable(library_name);
}

References::References(std::span<eval::alloy::Document* const> documents)
    : root_(Resolve(documents, Module::Kind::kRoot)) {
  Collect(*root_);
}

const Entity* References::EntityOf(NodeRef block) const {
  const auto found = by_node_.find({&block.tree(), block.id()});
  return found != by_node_.end() ? found->second : nullptr;
}

void References::Collect(const Module& module) {
  for (const Entity& entity : module.entities) {
    entities_.push_back(&entity);
    by_node_.emplace(std::pair(&entity.node.tree(), entity.node.id()), &entity);
    if (entity.body) Collect(*entity.body);
    if (entity.role != Entity::Role::kDeclare) Collect(entity.node, module, &entity);
  }
  for (const Module::LooseAttribute& attribute : module.attributes)
    Collect(attribute.node, module, module.owner);
}

void References::Collect(NodeRef parent, const Module& module, const Entity* user) {
  bool awaits_body = user != nullptr && user->body && parent == user->node;
  for (const NodeRef node : parent.children()) {
    if (awaits_body && node.Is(NodeKind::kBlock) &&
        eval::alloy::NameOf(syntax::alloy::Block(node)) == "template") {
      awaits_body = false;
    } else if (node.Is(NodeKind::kName)) {
      const NodeRef chain = parent.Is(NodeKind::kChain) ? parent : NodeRef();
      references_.push_back({&module, user, node, chain, module.FindTarget(node, chain)});
    } else {
      Collect(node, module, user);
    }
  }
}

Drafts::Drafts(std::span<Draft* const> drafts) : drafts_(drafts) {
  for (Draft* draft : drafts) by_tree_.emplace(&draft->tree(), draft);
}

References Drafts::Resolve() const {
  std::vector<eval::alloy::Document*> documents;
  for (Draft* draft : drafts_) documents.push_back(&draft->document());
  return References(documents);
}

std::map<std::string, std::uint32_t> OpenNames(eval::alloy::Document& document) {
  constexpr std::size_t kMostParts = 16;
  const References references({{&document}});
  std::map<std::string, std::uint32_t> names;
  for (const Entity* entity : references.entities()) {
    const syntax::TokenRef first_part = entity->node.first_token();
    if (entity->role == Entity::Role::kBuiltIn) names.emplace(first_part.text(), first_part.line());
  }
  for (const Reference& reference : references.all()) {
    const Module* outermost = reference.module;
    while (outermost->outer_components() != nullptr) outermost = outermost->outer_components();
    if (reference.target || outermost->kind != Module::Kind::kRoot) continue;
    std::string name;
    for (const std::string_view part :
         eval::alloy::DottedParts(reference.name, reference.chain, kMostParts)) {
      if (!name.empty()) names.emplace(name + '.' + std::string(part), reference.name.first_token().line());
      name += (name.empty() ? "" : ".") + std::string(part);
    }
  }
  return names;
}

const std::string& UsedName(const Entity& entity) {
  return entity.role == Entity::Role::kDeclare || entity.role == Entity::Role::kImport ? entity.label
                                                                                       : entity.id;
}

}  // namespace oxbow::edit
