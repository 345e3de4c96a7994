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

const Value* Config::ValueOf(syntax::alloy::Assignment attribute) const {
  const auto found = values_.find(KeyOf(attribute));
  return found != values_.end() ? &found->second : nullptr;
}

const Module* Config::ModuleOf(const Entity& import) const {
  const auto found = imported_modules_.find(&import);
  return found != imported_modules_.end() ? found->second : nullptr;
}

}  // namespace oxbow::model
