// The rules that can hold at one place of a config, whatever is written there.
#pragma once

#include <string>
#include <vector>

#include "catalog/history.h"
#include "catalog/rules/rule.h"

namespace oxbow::catalog {

// A test whose fields are resolved.
struct PlacedTest {
  const RuleTest* test;
  std::vector<std::vector<std::string>> paths;  // For each field, from the component's name on.
};

// It is never a `use`, but has the conditions and the severity of those that lead to it.
struct ApplicableRule {
  const Rule* rule;
  PlacedTest demand;
  std::vector<PlacedTest> conditions;
  std::size_t depth;  // How many names lead to the block that it is on.
  bool is_warning;
};

// Those on the component or the block at `path`, and on all that are around it.
std::vector<ApplicableRule> RulesAlong(SchemaPath path, Release release);

}  // namespace oxbow::catalog
