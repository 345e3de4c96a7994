// Holds the attributes and nested blocks of a component to the catalog.
#pragma once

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

void CheckBody(const Entity& entity, const CatalogEntry& entry, std::span<const Statement> statements,
               const Catalog& catalog, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
