#include "ide/alloy/project.h"

#include <algorithm>
#include <utility>

#include "eval/alloy/variables.h"
#include "ide/alloy/mend.h"
#include "ide/cursor.h"

namespace oxbow::ide::alloy {

using catalog::Catalog;
using syntax::NodeRef;
using syntax::alloy::Assignment;

namespace {

// Alloy refuses a folder in which two blocks have one id, so such files are separate configs.
bool ShareAnId(const Module& left, const Module& right) {
  return std::ranges::any_of(left.entities,
                             [&](const Entity& entity) { return right.Find(entity.id) != nullptr; });
}

}  // namespace

NodeRef FindStatement(const Entity& entity, std::string_view name) {
  for (const NodeRef statement : entity.block().statements()) {
    if (statement.first_token().text() == name) return statement;
  }
  return {};
}

Unit::Unit(eval::SourceFile file, const eval::World& world, const Catalog& catalog)
    : file_(std::move(file)), written_({&file_, 1}, eval::alloy::Variables(), world, catalog) {
  if (written_.documents().front().parsed_cleanly()) return;
  const eval::SourceFile mended{file_.path, Mend(tree())};
  mended_.emplace(std::span(&mended, 1), eval::alloy::Variables(), world, catalog);
}

const eval::Value* Unit::ValueAt(std::uint32_t offset) const {
  const NodeRef node = NodesAt(config().documents().front().tree(), offset).back();
  return node.Is(syntax::NodeKind::kAttribute) ? config().ValueOf(Assignment(node)) : nullptr;
}

Project::Project(const eval::SourceFile& file, const Surroundings& surroundings)
    : surroundings_(surroundings), catalog_(check::CatalogFor(options())) {
  units_.emplace_back(file, surroundings_.world, catalog_);
}

const std::deque<Unit>& Project::folder() const {
  if (std::exchange(has_read_folder_, true)) return units_;
  for (eval::SourceFile& file : surroundings_.read_neighbours()) {
    if (std::string why = WhyUnreadable(file); !why.empty()) {
      if (!unreadable_) unreadable_ = {file.path, {}, std::move(why)};
      continue;
    }
    const Unit& unit = units_.emplace_back(std::move(file), surroundings_.world, catalog_);
    if (ShareAnId(unit.root(), own().root())) units_.pop_back();
  }
  return units_;
}

const std::optional<eval::SourceFile>& Project::unreadable() const {
  folder();
  return unreadable_;
}

// The configs of a host share its identity, so their texts tell them apart.
bool Project::IsSameBlock(const Entity& left, const Entity& right) const {
  if (left.document == right.document) return &left == &right;
  return left.node.range() == right.node.range() && IdentityOf(left) == IdentityOf(right) &&
         left.document->tree().source().text() == right.document->tree().source().text();
}

const std::string& Project::IdentityOf(const Entity& entity) const {
  const auto [known, is_new] = identities_.try_emplace(entity.document->path());
  if (is_new) known->second = surroundings_.identity_of(known->first);
  return known->second;
}

const Entity* Project::FindBlock(const Module& module, std::string_view id, Reach reach) const {
  if (const Entity* found = module.Find(id)) return found;
  if (const Module* outer = module.outer_components()) return FindBlock(*outer, id, reach);
  if (reach == Reach::kFile || module.kind != Module::Kind::kRoot) return nullptr;
  for (const Unit& unit : folder()) {
    if (const Entity* found = unit.root().Find(id)) return found;
  }
  return nullptr;
}

const Entity* Project::FindDefinition(const Module& module, std::string_view name, Reach reach) const {
  const Entity* found = module.FindDefinition(name);
  if (found != nullptr || reach == Reach::kFile) return found;
  for (const Unit& unit : folder()) {
    if ((found = unit.root().FindDefinition(name)) != nullptr) break;
  }
  return found;
}

const Entity* Project::FindDeclare(const Entity& definition, std::string_view name) const {
  if (definition.role == Entity::Role::kDeclare) return name == definition.label ? &definition : nullptr;
  const Module* imported = ModuleOf(definition);
  if (imported == nullptr) return nullptr;
  const Entity* declare = imported->Find("declare" + std::string(name.substr(definition.label.size())));
  return declare != nullptr && declare->role == Entity::Role::kDeclare ? declare : nullptr;
}

const Module* Project::ModuleOf(const Entity& import) const {
  for (const Unit& unit : units_) {
    if (const Module* module = unit.config().ModuleOf(import)) return module;
  }
  return nullptr;
}

const eval::Value* Project::ValueOf(NodeRef statement) const {
  if (!Assignment::Fits(statement)) return nullptr;
  for (const Unit& unit : units_) {
    if (const eval::Value* value = unit.config().ValueOf(Assignment(statement))) return value;
  }
  return nullptr;
}

std::optional<eval::SourceFile> Project::FileOf(const Entity& entity) const {
  for (const Unit& unit : units_) {
    if (entity.document == &unit.config().documents().front()) return unit.file();
    for (const model::File& imported : unit.config().documents()) {
      if (entity.document == &imported) return eval::SourceFile{imported.path(), imported.tree().source()};
    }
  }
  return std::nullopt;
}

}  // namespace oxbow::ide::alloy
