// Writes, for a rule of the catalog, a config that breaks it and one that differs only in keeping it.
#pragma once

#include <string>
#include <vector>

#include "catalog/catalog.h"
#include "catalog/rules/rule.h"

namespace oxbow::test {

// A place where a rule holds.
struct RulePlace {
  struct Condition {
    const catalog::RuleTest* test;
    std::size_t depth;  // How many of `blocks` lead to where it is judged.
  };

  // The attribute or the blocks that a record's path names, from `depth` blocks down. Empty if there are
  // none.
  std::vector<std::string> Resolve(std::string_view path, std::size_t depth) const;
  // Null if `path` leads to no block.
  const catalog::BodySchema* BodyAt(std::span<const std::string> path) const;

  const catalog::CatalogEntry* entry;
  std::vector<std::string> blocks;
  std::vector<Condition> conditions;            // The rule's own, and those of each `use` on the way.
  std::vector<const catalog::RuleTest*> needs;  // What the block must always have.
};

std::string WriteExample(const catalog::Rule& rule, const RulePlace& place, bool is_kept);

}  // namespace oxbow::test
