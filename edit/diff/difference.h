// How two configs differ in meaning. If it finds no change, they do the same; the reverse need not hold.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/config.h"
#include "model/graph.h"

namespace oxbow::edit::diff {

struct Change {
  enum class Kind : std::uint8_t { kAdded, kRemoved, kChanged, kRenamed };

  bool is_placed_in_old() const { return kind == Kind::kRemoved; }

  Kind kind;
  std::string address;  // In the old config if it was removed or renamed, and otherwise in the new.
  // An expression or a block, without secrets; for a rename, the address. Empty where there is none.
  std::string old_text;
  std::string new_text;
  bool is_block = false;
  std::string path;
  std::uint32_t offset = 0;
  bool is_imported = false;  // Then `path` is that of a module, and `line` is filled in.
  std::uint32_t line = 0;
};

// In the order of the enumerators.
inline constexpr std::string_view kChangeNames[] = {"added", "removed", "changed", "renamed"};

// An edge of the graph that only one of the configs has.
struct Rewiring {
  bool is_added;
  std::string from;
  std::string to;
  model::Signal signal;
};

struct Difference {
  std::vector<Change> changes;  // In the order of the text.
  std::vector<Rewiring> rewirings;
  model::Graph graph;  // The blocks that changed, marked so, with their neighbours.
};

// Both must have parsed. A module that both import from files is compared too, unless `is_compared_apart`
// says so of its path in the new config.
Difference Compare(const model::Config& before, const model::Config& after, const catalog::Catalog& catalog,
                   const std::function<bool(const std::string&)>& is_compared_apart = {});

// The text of a change in the data form. Empty if it is.
std::string InDataForm(const Change& change, const std::string& text);

}  // namespace oxbow::edit::diff
