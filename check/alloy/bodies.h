// Holds the attributes and nested blocks of a component to the catalog.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// A component's own block or one nested in it, with its values in one evaluation.
struct Body {
  // The first statement of that name, or null.
  const Statement* Find(std::string_view statement_name) const;

  const Entity& entity;
  const CatalogEntry& entry;
  const Body* outer;  // Null for the component's own.
  std::string_view name;
  NodeRef node;
  const BodySchema& schema;
  std::span<const Statement> statements;
};

// Where the blocks start that have a mistake in their own names or types.
using FaultyBlocks = std::set<std::uint32_t>;

class RuleChecker;

void CheckBody(const Entity& entity, const CatalogEntry& entry, std::span<const Statement> statements,
               const Catalog& catalog, RuleChecker& rules, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
