#include "catalog/traits.h"

#include <algorithm>

#include "catalog/embedded.h"
#include "catalog/name_table.h"
#include "catalog/table.h"

namespace oxbow::catalog {
namespace {

struct TraitRows {
  std::vector<TableRow> bridges;
  std::vector<TableRow> signals;
  std::vector<TableRow> synonyms;
  std::vector<TableRow> working_alone;
};

const TraitRows& Traits() {
  static const TraitRows* const rows = [] {
    const Table table(kTraitsText);
    return new TraitRows{table.Find("bridges")->Rows(), table.Find("signals")->Rows(),
                         table.Find("synonyms")->Rows(), table.Find("working-alone")->Rows()};
  }();
  return *rows;
}

// Empty if it may be any.
std::string_view SoleSignal(std::string_view component, std::string_view side) {
  const auto row = std::ranges::find(Traits().signals, component, &TableRow::name);
  return row != Traits().signals.end() ? row->After(side) : "";
}

std::vector<std::string_view> Synonyms(std::string_view kind, std::string_view written) {
  std::vector<std::string_view> meant;
  for (const TableRow& row : Traits().synonyms) {
    if (row.kind == kind && row.name == written) meant.push_back(row.words);
  }
  return meant;
}

}  // namespace

bool MayTake(std::string_view component, std::string_view signal) {
  const std::string_view sole = SoleSignal(component, "takes=");
  return sole.empty() || sole == signal;
}

bool MayEmit(std::string_view component, std::string_view signal) {
  const std::string_view sole = SoleOutput(component);
  return sole.empty() || sole == signal;
}

std::string_view SoleOutput(std::string_view component) { return SoleSignal(component, "emits="); }

std::string_view SignalWord(std::string_view block, std::string_view attribute) {
  return SoleSignal(block, "through=") == attribute ? SoleOutput(block) : attribute;
}

std::string_view FindBridge(std::string_view wanted, std::string_view found) {
  for (const TableRow& row : Traits().bridges) {
    if (row.After("exports=") == wanted && row.After("sends=") == found) return row.name;
  }
  return {};
}

bool IsBridge(std::string_view component) {
  return std::ranges::find(Traits().bridges, component, &TableRow::name) != Traits().bridges.end();
}

bool WorksAlone(std::string_view name) {
  return std::ranges::any_of(Traits().working_alone,
                             [&](const TableRow& row) { return NameMatches(row.name, name); });
}

std::vector<std::string_view> ComponentSynonyms(std::string_view written) {
  return Synonyms("component", written);
}

std::vector<std::string_view> StatementSynonyms(std::string_view written) {
  return Synonyms("statement", written);
}

}  // namespace oxbow::catalog
