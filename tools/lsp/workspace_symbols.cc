// The search for a symbol in all files.
#include "ide/symbol_search.h"
#include "tools/lsp/handlers.h"
#include "tools/lsp/roles.h"

namespace oxbow::lsp {

Json WorkspaceSymbols(const Json& params, const OpenFiles& files, const Client& client) {
  ide::SymbolSearch search(params.TextOf("query"));
  const std::vector<WorkspaceFile> all = files.ReadWorkspace(Hosts::kAsSettingsSay);
  std::vector<std::pair<const WorkspaceFile*, const workspace::Region*>> searched;
  for (const WorkspaceFile& file : all) {
    for (const workspace::Region& region : file.document.regions()) {
      search.Search(region.source(), region.language());
      searched.emplace_back(&file, &region);
    }
  }
  std::vector<Json> list;
  Locator locator(files, client.encoding);
  for (const ide::FoundSymbol& symbol : std::move(search).Best()) {
    const auto [file, region] = searched[symbol.text];
    list.push_back(Json::Object({{"name", symbol.name},
                                 {"kind", SymbolKindOf(symbol.role, false)},
                                 {"location", locator.LocationJson({file->path, file->document.source()},
                                                                   region->ToHost(symbol.range))},
                                 {"containerName", OnlyIf(!symbol.container.empty(), symbol.container)}}));
  }
  return list;
}

}  // namespace oxbow::lsp
