#include "catalog/lifetime.h"

#include "catalog/table.h"

namespace oxbow::catalog {
namespace {

// `within` are the releases that have the blocks around the section.
void AddLifetime(const TableSection& section, SchemaPath rest, Releases within, Lifetime& lifetime) {
  for (const TableRow& row : section.Rows(within)) {
    const bool is_next = rest.empty()
                             ? row.kind == "entry"
                             : row.name == rest.front() && (row.kind == "attribute" || row.kind == "block");
    if (!is_next) continue;
    const Releases releases = row.releases & within;
    if (rest.size() <= 1) {
      lifetime.present = lifetime.present | releases;
      if (row.Has("deprecated")) lifetime.deprecated = lifetime.deprecated | releases;
      if (row.Has("generally-available"))
        lifetime.generally_available = lifetime.generally_available | releases;
    } else if (row.kind == "block") {
      AddLifetime(*ReleaseTable().Find(row.words.substr(row.words.find('~'))), rest.subspan(1), releases,
                  lifetime);
    }
  }
}

}  // namespace

Lifetime LifetimeOf(SchemaPath path) {
  Lifetime lifetime;
  if (const TableSection* section = ReleaseTable().Find(path.front()))
    AddLifetime(*section, path.subspan(1), section->releases(), lifetime);
  return lifetime;
}

Releases ReleasesWithName(std::string_view name) {
  for (const TableRow& row : ReleaseTable().Find("$library")->Rows()) {
    if (row.name == name) return row.releases;
  }
  return {};
}

}  // namespace oxbow::catalog
