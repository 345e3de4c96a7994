// Evaluates modules in the order of their uses; `Config` is its interface.
#pragma once

#include <map>
#include <memory>
#include <unordered_set>
#include <vector>

#include "eval/alloy/shared_values.h"
#include "model/config.h"
#include "model/frame.h"
#include "model/instance.h"
#include "model/vocabulary.h"

namespace oxbow::model {

class Instantiator {
 public:
  Instantiator(Config& config, const eval::alloy::Scope& variables, const World& world,
               const Catalog& catalog, Inspector* inspector, Imports& imports, std::size_t source_size);

  void Run(const std::string& module_path);

 private:
  // Where an attribute is being evaluated.
  struct Site {
    Component* component;  // Null for a loose attribute.
    File& document;
    const Frame& frame;

    const Entity* entity() const { return component != nullptr ? component->entity : nullptr; }
    bool is_general() const { return frame.instance().is_general(); }
  };

  // Each returns an object of exports, or an unknown.
  Value EvaluateModule(Frame& frame);
  Value EvaluateComponent(Component& component, Frame& frame);
  Value Instantiate(Component& user, const Value& arguments, const Frame& frame);

  void EvaluateDeclare(Component& declare, const Frame& frame);
  void EvaluateForeach(Component& foreach, const Value& attributes, const Frame& frame);
  const Frame* FollowImport(const Entity& import, const Value& attributes, const Frame& frame);

  // Fills in the `body` of `block`. `general` is the same block in general, or null.
  void EvaluateBody(Statement& block, const Statement* general, bool holds_to_types, const Site& site);
  std::optional<Value> EvaluateAttribute(syntax::NodeRef attribute, const Type& type, const Site& site);
  void Inspect(const Site& site);

  void Report(const syntax::Diagnostic& diagnostic, const Site& site) const;

  bool MayRepeat(const Entity& holder);
  void Reach(const Imported& imported);

  Config& config_;
  Globals globals_;
  const World& world_;
  const Catalog& catalog_;
  eval::Budget budget_;
  eval::alloy::SharedValues shared_;
  Imports& imports_;
  std::size_t repeats_left_;  // In bytes of source.
  std::vector<const Module*> active_;
  bool is_in_use_ = true;                 // Whether Alloy would load what is being evaluated.
  Imported* loading_ = nullptr;           // The innermost module that is being evaluated in general.
  std::vector<const Imported*> reached_;  // Each after those that it imports.
  std::unordered_set<const Imported*> seen_;
};

}  // namespace oxbow::model
