#include "model/config.h"

#include <algorithm>
#include <vector>

#include "model/instantiator.h"
#include "model/resolver.h"

namespace oxbow::model {

Config::Config(std::span<const SourceFile> files, const eval::alloy::Scope& variables, const World& world,
               const Catalog& catalog, Inspector* inspector, Imports* shared)
    : own_imports_(world, catalog, {variables, inspector}) {
  std::vector<File*> given;
  std::size_t size = 0;
  for (const SourceFile& file : files) {
    given.push_back(&given_.emplace_back(file.path, file.source, inspector));
    size += file.source.size();
  }
  documents_.assign(given.begin(), given.end());
  if (has_errors()) return;
  root_ = Resolve(given, Module::Kind::kRoot, catalog);
  Instantiator(*this, variables, world, catalog, inspector, shared != nullptr ? *shared : own_imports_, size)
      .Run(FolderOf(files.front().path));
}

bool Config::has_errors() const { return std::ranges::any_of(documents_, &File::has_errors); }

void Config::Index::Add(const Instance& general) {
  if (!general.is_general() || !added.insert(&general).second) return;
  const auto add_value = [&](const Statement& attribute) {
    if (attribute.value) values.emplace(attribute.node.text().data(), &*attribute.value);
  };
  std::ranges::for_each(general.attributes, add_value);
  for (const Component& component : general.components) {
    ForEachAttribute(component.block, add_value);
    if (!component.bodies.empty()) Add(*component.bodies.front());
    if (component.imported == nullptr) continue;
    imported_modules.emplace(component.entity, &component.imported->module);
    Add(*component.imported);
  }
}

const Config::Index& Config::index() const {
  if (!index_) {
    index_.emplace();
    if (instance_) index_->Add(*instance_);
  }
  return *index_;
}

const Value* Config::ValueOf(syntax::alloy::Assignment attribute) const {
  const auto found = index().values.find(attribute.node().text().data());
  return found != index().values.end() ? found->second : nullptr;
}

const Module* Config::ModuleOf(const Entity& import) const {
  const auto found = index().imported_modules.find(&import);
  return found != index().imported_modules.end() ? found->second : nullptr;
}

}  // namespace oxbow::model
