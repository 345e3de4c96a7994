#include "catalog/rules/applicable.h"

#include <algorithm>

#include "catalog/rules/book.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

PlacedTest PlaceTest(const RuleTest& test, SchemaPath block) {
  PlacedTest placed{&test};
  for (const RuleField& field : test.fields) {
    std::vector<std::string>& path = placed.paths.emplace_back(block.begin(), block.end());
    for (const std::string_view step : syntax::SplitAt('/', field.path)) {
      if (step != "..") {
        path.emplace_back(step);
      } else if (path.size() > 1) {
        path.pop_back();
      }
    }
  }
  return placed;
}

// `outer` is the `use` that leads to the shape.
void CollectRules(const RuleShape& shape, const ApplicableRule& outer, SchemaPath path, Release release,
                  std::vector<ApplicableRule>& found) {
  for (const Rule& rule : shape.rules()) {
    const std::size_t depth = outer.depth + rule.scope.size();
    if (!rule.releases.Contains(release) || depth > path.size() ||
        !std::ranges::equal(rule.scope, path.subspan(outer.depth, rule.scope.size())))
      continue;
    ApplicableRule applicable{&rule, PlaceTest(rule.demand, path.first(depth)), outer.conditions, depth,
                              outer.is_warning || rule.severity == syntax::Severity::kWarning};
    for (const RuleTest& condition : rule.conditions)
      applicable.conditions.push_back(PlaceTest(condition, path.first(depth)));
    if (rule.used != nullptr) {
      CollectRules(*rule.used, applicable, path, release, found);
    } else {
      found.push_back(std::move(applicable));
    }
  }
}

}  // namespace

std::vector<ApplicableRule> RulesAlong(SchemaPath path, Release release) {
  std::vector<ApplicableRule> found;
  if (const RuleShape* shape = RuleBook::BuiltIn().Find(path.front()))
    CollectRules(*shape, {.depth = 1}, path, release, found);
  return found;
}

}  // namespace oxbow::catalog
