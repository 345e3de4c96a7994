#include "catalog/summaries.h"

#include <optional>

#include "catalog/embedded.h"
#include "catalog/table.h"

namespace oxbow::catalog {
namespace {

// In the order of the enumerators.
constexpr std::string_view kPartKinds[] = {"attribute", "block", "export"};

const TableSection* FindSummaries(std::string_view name) {
  // Never destroyed: that would only slow the exit, and other threads may still be reading it.
  static const Table* const table = new Table(kSummariesText);
  return table->Find(name);
}

// Also in the sections that this one uses.
std::optional<TableRow> FindSummaryRow(const TableSection* section, std::string_view kind,
                                       std::string_view name) {
  if (section == nullptr) return std::nullopt;
  const std::vector<TableRow> rows = section->Rows();
  for (const TableRow& row : rows) {
    if (row.kind == kind && row.name == name) return row;
  }
  for (const TableRow& row : rows) {
    if (row.kind != "use") continue;
    if (std::optional<TableRow> found = FindSummaryRow(FindSummaries(row.name), kind, name)) return found;
  }
  return std::nullopt;
}

std::optional<TableRow> FindPartRow(const TableSection* section, Part part, std::string_view name) {
  const std::string_view kind = kPartKinds[static_cast<std::size_t>(part)];
  const std::optional<TableRow> row = FindSummaryRow(section, kind, name);
  return row || part != Part::kBlock ? row : FindSummaryRow(section, kind, "*");
}

}  // namespace

std::string_view SummaryOf(std::string_view entry) {
  const std::optional<TableRow> row = FindSummaryRow(FindSummaries(entry), "entry", "-");
  return row ? row->words : std::string_view();
}

std::string_view SummaryOf(SchemaPath owner, Part part, std::string_view name) {
  const TableSection* section = FindSummaries(owner.front());
  for (const std::string& block : owner.subspan(1)) {
    const std::optional<TableRow> row = FindPartRow(section, Part::kBlock, block);
    section = row && row->words.starts_with('~') ? FindSummaries(row->FirstWord()) : nullptr;
  }
  const std::optional<TableRow> row = FindPartRow(section, part, name);
  if (!row) return {};
  return row->words.substr(row->words.starts_with('~') ? row->words.find(' ') + 1 : 0);
}

}  // namespace oxbow::catalog
