// The catalogs of the releases in releases.txt.
#include <array>
#include <mutex>

#include "catalog/catalog.h"
#include "catalog/entry_loader.h"
#include "catalog/table.h"
#include "catalog/target.h"
#include "syntax/compose.h"

namespace oxbow::catalog {
namespace {

NameTable<RemovedComponent> RemovedBefore(Releases releases) {
  std::vector<RemovedComponent> removed;
  for (const TableRow& row : ReleaseTable().Find("$removed")->Rows()) {
    const TableSection* section = ReleaseTable().Find(row.name);
    if (section != nullptr && section->releases().newest() >= releases.oldest()) continue;
    removed.push_back({std::string(row.name),
                       section != nullptr ? RemovedComponent::From::kAlloy : RemovedComponent::From::kAgent,
                       std::string(row.words)});
  }
  return NameTable<RemovedComponent>(std::move(removed));
}

eval::LibrarySubset LibraryOf(Releases releases) {
  eval::LibrarySubset library;
  for (const TableRow& row : ReleaseTable().Find("$library")->Rows()) {
    if (row.releases.Overlaps(releases)) continue;
    library.Exclude(row.name, Compose("`{}` is not in Alloy {}: {}", row.name, releases.oldest().Spelling(),
                                      DescribeAbsence(row.releases, releases)));
  }
  return library;
}

}  // namespace

Catalog::Catalog(Releases releases)
    : removed_(RemovedBefore(releases)),
      releases_(releases),
      library_(LibraryOf(releases)),
      loader_(std::make_unique<EntryLoader>(releases)) {}

// These are never destroyed: that would only slow the exit, and other threads may still be reading them.
const Catalog& Catalog::BuiltIn() {
  static const Catalog* const catalog = new Catalog(Releases::Default());
  return *catalog;
}

const Catalog& Catalog::BuiltIn(Release release) {
  struct Slot {
    std::once_flag made;
    const Catalog* catalog = nullptr;
  };
  static std::array<Slot, Release::kMostIndices> slots;
  Slot& slot = slots[release.index()];
  std::call_once(slot.made, [&] { slot.catalog = new Catalog(release); });
  return *slot.catalog;
}

const Catalog& Target::catalog() const {
  if (custom != nullptr) return *custom;
  return releases.empty() ? Catalog::BuiltIn() : Catalog::BuiltIn(releases.oldest());
}

}  // namespace oxbow::catalog
