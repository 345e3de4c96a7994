#include "edit/references.h"

#include "model/resolver.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {

using model::Module;
using syntax::NodeKind;
using syntax::NodeRef;

References::References(std::span<model::File* const> documents, const catalog::Catalog& catalog)
    : root_(Resolve(documents, Module::Kind::kRoot, catalog)) {
  Collect(*root_);
}

const Entity* References::EntityOf(NodeRef block) const {
  const auto found = by_node_.find({&block.tree(), block.id()});
  return found != by_node_.end() ? found->second : nullptr;
}

void References::Collect(const Module& module) {
  const auto keep = [&](const Reference& reference) { references_.push_back(reference); };
  for (const Entity& entity : module.entities) {
    entities_.push_back(&entity);
    by_node_.emplace(std::pair(&entity.node.tree(), entity.node.id()), &entity);
    if (entity.body) Collect(*entity.body);
    model::ForEachReference(entity, keep);
  }
  for (const Module::LooseAttribute& attribute : module.attributes)
    model::ForEachReference(attribute.node, module, keep);
}

Drafts::Drafts(std::span<Draft* const> drafts) : drafts_(drafts) {
  for (Draft* draft : drafts) by_tree_.emplace(&draft->tree(), draft);
}

References Drafts::Resolve() const {
  std::vector<model::File*> documents;
  for (Draft* draft : drafts_) documents.push_back(&draft->document());
  return References(documents, catalog());
}

namespace {

using Names = std::map<std::string, syntax::TokenRef>;

// Each start of the dotted name at `first` that has two parts or more.
void AddDottedName(syntax::TokenRef first, Names& names) {
  constexpr int kMostParts = 16;
  std::string name(first.text());
  syntax::TokenRef part = first;
  for (int parts = 1; parts < kMostParts && part.next().Is(syntax::TokenKind::kDot) &&
                      part.next().next().Is(syntax::TokenKind::kIdentifier);
       ++parts) {
    part = part.next().next();
    names.emplace((name += '.') += part.text(), first);
  }
}

Names GuessOpenNames(const syntax::Tree& tree) {
  Names names;
  for (syntax::TokenRef token = tree.root().first_token(); token != tree.root().last_token();
       token = token.next()) {
    if (!token.Is(syntax::TokenKind::kIdentifier)) continue;
    AddDottedName(token, names);
    if (token.starts_line() && !token.next().Is(syntax::TokenKind::kAssign))
      names.emplace(token.text(), token);
  }
  for (const NodeRef node : tree.root().children()) {
    if (node.Is(NodeKind::kBlock)) names.erase(model::IdOf(syntax::alloy::Block(node)));
  }
  return names;
}

}  // namespace

Names OpenNames(model::File& document) {
  if (!document.parsed_cleanly()) return GuessOpenNames(document.tree());
  // Which names a file lacks is the same in every release.
  const References references({{&document}}, catalog::Catalog::BuiltIn());
  Names names;
  for (const Entity* entity : references.entities()) {
    if (entity->role == Entity::Role::kBuiltIn)
      names.emplace(entity->block().header().first_part.text(), entity->block().header().first_part);
  }
  for (const Reference& reference : references.all()) {
    const Module* outermost = reference.module;
    while (outermost->outer_components() != nullptr) outermost = outermost->outer_components();
    if (!reference.target && outermost->kind == Module::Kind::kRoot)
      AddDottedName(reference.name.first_token(), names);
  }
  return names;
}

const std::string& UsedName(const Entity& entity) {
  return entity.role == Entity::Role::kDeclare || entity.role == Entity::Role::kImport ? entity.label
                                                                                       : entity.id;
}

syntax::Diagnostic ExplainUnsearched(const OutsideUse& use, const Entity& entity) {
  return {syntax::Code::kNeighbour, entity.header_range(),
          Compose("{} may use {}, and could not be searched: {}", syntax::Printable(use.place),
                  syntax::Cite(entity.id), use.read_error)};
}

}  // namespace oxbow::edit
