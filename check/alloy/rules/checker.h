// Holds components to the catalog's rules.
#pragma once

#include <vector>

#include "catalog/rules/book.h"
#include "check/alloy/rules/listeners.h"
#include "check/options.h"

namespace oxbow::check::alloy {

// One serves one config, as some rules are about several components.
class RuleChecker {
 public:
  RuleChecker(catalog::Releases releases, StabilityLevel stability)
      : releases_(releases), stability_(stability) {}

  // `body` is a component's own. A piece of text gets one diagnostic, however many rules it breaks.
  // That is an error only if each of the releases refuses the text.
  void Check(const Body& body, const FaultyBlocks& faulty, Diagnostics& diagnostics);

 private:
  std::vector<Diagnostic> FindIn(catalog::Release release, const catalog::RuleShape& shape, const Site& site);
  void ApplyShape(const catalog::RuleShape& shape, const Site& site);
  void Apply(const Rule& rule, const Site& site);
  void Enforce(const Rule& rule, const Site& site);
  void CheckLanguage(const Rule& rule, const Site& site);
  void Raise(Diagnostic diagnostic, const Rule& rule);

  catalog::Releases releases_;
  StabilityLevel stability_;
  Listeners listeners_;
  // Of the pass at hand.
  catalog::Release release_ = releases_.newest();
  std::vector<Diagnostic> found_;
};

}  // namespace oxbow::check::alloy
