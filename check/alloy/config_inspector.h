// Applies Alloy's rules to one configuration, as the evaluator goes through it.
#pragma once

#include <map>
#include <set>
#include <string>

#include "check/alloy/members.h"
#include "check/alloy/neighbours.h"
#include "check/alloy/rules/checker.h"
#include "check/alloy/vocabulary.h"
#include "check/ignores.h"
#include "check/options.h"

namespace oxbow::check::alloy {

class ConfigInspector final : public model::Inspector {
 public:
  // `path` is that of the file whose neighbours may be asked.
  ConfigInspector(const Catalog& catalog, const Options& options, const Neighbours& neighbours,
                  const std::string& path)
      : catalog_(catalog), options_(options), neighbours_(neighbours), path_(path) {}

  bool AllowsExperimentalFunctions() const override {
    return options_.stability == StabilityLevel::kExperimental;
  }
  std::size_t MostDiagnostics() const override { return options_.most_diagnostics; }
  const syntax::alloy::Schema& schema() const override { return members_; }
  bool Admit(const File& document, Diagnostic& diagnostic) override;
  void InspectText(File& document) override;
  std::optional<eval::alloy::Scope::Found> FindElsewhere(const Module& module, NodeRef name,
                                                         NodeRef chain) override;
  void InspectComponent(const model::Component& component, Diagnostics& diagnostics) override;
  void InspectModule(const Module& module) override;

  // Whether a part of the config that is not at hand may refer to a block of the root.
  bool IsUsedElsewhere(const Entity& entity) const;

 private:
  // Whether a block that the config lacks may be in a part of it that is not at hand.
  bool MayBeElsewhere(const Module& root, std::string_view id) const;
  bool MayBeDeclaredElsewhere(const Entity& entity) const;
  const eval::SourceFile* UnreadableNeighbour(const Module& root) const;
  // Empty unless another folder of the run defines the id.
  std::string AdviseOnOtherFolders(const Module& root, std::string_view id) const;
  Diagnostic ExplainUndeclared(const Entity& entity) const;
  // The labels of the module's unknown components. A reference with one is most likely to that block.
  const std::set<std::string_view>& DoubtfulLabels(const Module& module);

  const Catalog& catalog_;
  const CatalogMembers members_{catalog_};
  const Options& options_;
  const Neighbours& neighbours_;
  const std::string& path_;
  RuleChecker rules_{catalog_.releases(), options_.stability};
  std::map<const File*, Ignores> ignores_;
  std::map<const Module*, std::set<std::string_view>> doubtful_labels_;
  std::map<std::pair<const syntax::Tree*, std::uint32_t>, std::string> advice_;  // By the reference's start.
};

}  // namespace oxbow::check::alloy
