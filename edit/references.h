// The names in the drafts of one config, and what each stands for.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/draft.h"
#include "model/reference.h"

namespace oxbow::edit {

using model::Entity;
using model::Reference;

// Both lists are in an order that depends only on the shape of the trees.
class References {
 public:
  // They are taken together, and must have parsed cleanly.
  References(std::span<model::File* const> documents, const catalog::Catalog& catalog);

  std::span<const Entity* const> entities() const { return entities_; }
  std::span<const Reference> all() const { return references_; }
  // Null if the block is not directly in a module.
  const Entity* EntityOf(syntax::NodeRef block) const;

 private:
  void Collect(const model::Module& module);

  std::unique_ptr<model::Module> root_;
  std::vector<const Entity*> entities_;
  std::vector<Reference> references_;
  std::map<std::pair<const syntax::Tree*, syntax::NodeId>, const Entity*> by_node_;
};

// The drafts that make one config.
class Drafts {
 public:
  explicit Drafts(std::span<Draft* const> drafts);

  auto begin() const { return drafts_.begin(); }
  auto end() const { return drafts_.end(); }
  Draft& Of(syntax::NodeRef node) const { return *by_tree_.at(&node.tree()); }
  const catalog::Catalog& catalog() const { return drafts_.front()->catalog(); }
  References Resolve() const;

 private:
  std::span<Draft* const> drafts_;
  std::map<const syntax::Tree*, Draft*> by_tree_;
};

struct OutsideUse {
  std::string place;       // `path:line`, or the path of a file that could not be searched.
  std::string read_error;  // Why it could not.
};

// Asks the files beside a config for a use of `name`, a component's id or the label of a definition, that
// they do not define themselves.
using FindOutsideUse = std::function<std::optional<OutsideUse>(const std::string& name)>;

// What that function needs of one file: each dotted name that it uses and lacks, where it first does.
// After a syntax error, every dotted name but those of its own blocks.
std::map<std::string, syntax::TokenRef> OpenNames(model::File& document);

// The name by which other blocks know `entity`.
const std::string& UsedName(const Entity& entity);

// For a `use` with a `read_error`.
syntax::Diagnostic ExplainUnsearched(const OutsideUse& use, const Entity& entity);

}  // namespace oxbow::edit
