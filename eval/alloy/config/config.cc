#include "eval/alloy/config/config.h"

#include <algorithm>
#include <vector>

#include "eval/alloy/config/instantiator.h"
#include "eval/alloy/config/resolver.h"

namespace oxbow::eval::alloy {

Config::Config(std::span<const SourceFile> files, const Scope& variables, const Host& host,
               const Catalog& catalog, Inspector* inspector, Imports* shared)
    : own_imports_(host, catalog, {variables, inspector}) {
  std::vector<Document*> given;
  std::size_t size = 0;
  for (const SourceFile& file : files) {
    given.push_back(&given_.emplace_back(file.path, file.source, inspector));
    size += file.source.size();
  }
  documents_.assign(given.begin(), given.end());
  if (has_errors()) return;
  root_ = Resolve(given, Module::Kind::kRoot, catalog);
  Instantiator(*this, variables, host, catalog, inspector, shared != nullptr ? *shared : own_imports_, size)
      .Run(FolderOf(files.front().path));
}

bool Config::has_errors() const { return std::ranges::any_of(documents_, &Document::has_errors); }

const Value* Config::ValueOf(syntax::alloy::Assignment attribute) const {
  const auto found = values_.find(KeyOf(attribute));
  return found != values_.end() ? &found->second : nullptr;
}

const Module* Config::ModuleOf(const Entity& import) const {
  const auto found = imported_modules_.find(&import);
  return found != imported_modules_.end() ? found->second : nullptr;
}

}  // namespace oxbow::eval::alloy
