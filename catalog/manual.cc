#include "catalog/manual.h"

#include <algorithm>

#include "catalog/embedded.h"
#include "catalog/table.h"
#include "syntax/compose.h"

namespace oxbow::catalog {

// `latest` moves on with Alloy, so it is only for a config that names no release.
std::string ManualUrl(std::string_view page, Releases releases) {
  const std::string version = releases == Release::Main()          ? "next"
                              : releases.Contains(Release::Main()) ? "latest"
                                                                   : "v" + releases.newest().Spelling();
  return Compose("https://grafana.com/docs/alloy/{}/{}", version, page);
}

std::string_view AnchorOf(SchemaPath path, Release release) {
  // Never destroyed: that would only slow the exit, and other threads may still be reading it.
  static const Table* const table = new Table(kAnchorsText);
  const TableSection* section = table->Find(path.front());
  if (section == nullptr) return {};
  const std::vector<TableRow> rows = section->Rows(release);
  for (; path.size() > 1; path = path.first(path.size() - 1)) {
    // A row names a block with as many of those around it as tell it from others of its name.
    std::string_view anchor;
    std::string key;
    for (std::size_t first = path.size() - 1; first > 0; --first) {
      key.insert(0, key.empty() ? path[first] : path[first] + '/');
      if (const auto row = std::ranges::find(rows, key, &TableRow::name); row != rows.end())
        anchor = row->words;
    }
    if (!anchor.empty()) return anchor;
  }
  return {};
}

}  // namespace oxbow::catalog
