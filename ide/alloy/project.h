// What the names in a config mean, as far as its sound parts and the files beside it tell.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string_view>

#include "check/options.h"
#include "ide/analysis.h"
#include "model/config.h"

namespace oxbow::ide::alloy {

using model::Entity;
using model::Module;

// The first in the entity's block that starts with that name, or none.
syntax::NodeRef FindStatement(const Entity& entity, std::string_view name);

// One text. If it is broken, its entities belong to a mended copy, in which names have the same offsets.
class Unit {
 public:
  Unit(eval::SourceFile file, const eval::World& world, const catalog::Catalog& catalog);

  const eval::SourceFile& file() const { return file_; }
  // As it is written.
  const syntax::Tree& tree() const { return written_.documents().front().tree(); }
  bool is_broken() const { return mended_.has_value(); }
  const model::Config& config() const { return mended_ ? *mended_ : written_; }
  const Module& root() const { return config().root() != nullptr ? *config().root() : nothing_; }

  // Of the attribute that starts at `offset`. Null if it is broken or fails.
  const eval::Value* ValueAt(std::uint32_t offset) const;

 private:
  eval::SourceFile file_;
  model::Config written_;
  std::optional<model::Config> mended_;
  Module nothing_;
};

class Project {
 public:
  Project(const eval::SourceFile& file, const Surroundings& surroundings);

  const catalog::Catalog& catalog() const { return catalog_; }
  const Surroundings& surroundings() const { return surroundings_; }
  const check::Options& options() const { return surroundings_.options; }
  const Unit& own() const { return units_.front(); }
  // This text, then those of its neighbours that could be of one config with it. The first call reads them.
  const std::deque<Unit>& folder() const;
  // One that `folder` leaves out as it cannot be read, with the reason as its `read_error`.
  const std::optional<eval::SourceFile>& unreadable() const;
  // A file that is both imported and beside this one, or imported by two, is read more than once.
  bool IsSameBlock(const Entity& left, const Entity& right) const;

  // The block with this id, or the `declare` or import that this name starts with, that is seen from
  // `module`.
  const Entity* FindBlock(const Module& module, std::string_view id, Reach reach) const;
  const Entity* FindDefinition(const Module& module, std::string_view name, Reach reach) const;
  // The `declare` that a block so named would be an instance of, given the definition of its first part.
  const Entity* FindDeclare(const Entity& definition, std::string_view name) const;
  // Null if the import cannot be followed.
  const Module* ModuleOf(const Entity& import) const;

  // Of a statement in an entity's block. Null unless it is an attribute that has a value.
  const eval::Value* ValueOf(syntax::NodeRef statement) const;
  const eval::Value* ValueOf(const Entity& entity, std::string_view attribute) const {
    return ValueOf(FindStatement(entity, attribute));
  }
  // Nothing for an entity inside an imported string.
  std::optional<eval::SourceFile> FileOf(const Entity& entity) const;

 private:
  const std::string& IdentityOf(const Entity& entity) const;

  Surroundings surroundings_;
  const catalog::Catalog& catalog_;
  mutable std::deque<Unit> units_;
  mutable bool has_read_folder_ = false;
  mutable std::optional<eval::SourceFile> unreadable_;
  mutable std::map<std::string, std::string> identities_;  // By path.
};

}  // namespace oxbow::ide::alloy
