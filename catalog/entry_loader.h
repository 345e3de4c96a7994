// Builds entries from the table of releases as they are asked for. Internal to the catalog.
#pragma once

#include <atomic>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "catalog/catalog.h"
#include "catalog/table.h"

namespace oxbow::catalog {

// Where the releases differ, an entry allows what any of them does. Threads may share one.
class EntryLoader {
 public:
  explicit EntryLoader(Releases releases) : releases_(releases), found_(table_.sections().size()) {}

  // Takes no lock once the entry has been built.
  const CatalogEntry* Find(std::string_view name);
  std::vector<std::string_view> Names() const;
  const NameTable<CatalogEntry>& All();

 private:
  bool IsEntry(const TableSection& section) const;
  CatalogEntry LoadEntry(const TableSection& section);
  BodySchema LoadBody(std::span<const TableRow> rows, Releases releases);
  const BodySchema* LoadShape(const TableRow& user);
  AttributeSchema LoadAttribute(const TableRow& row);

  const Table& table_ = ReleaseTable();
  Releases releases_;
  std::vector<std::atomic<const CatalogEntry*>> found_;  // By section.
  std::mutex mutex_;                                     // For the rest.
  std::deque<CatalogEntry> entries_;
  std::map<std::string_view, BodySchema> shapes_;
  std::optional<NameTable<CatalogEntry>> all_;
};

}  // namespace oxbow::catalog
