// Follows which labels and extracted values can exist at each step of a config's pipelines.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "catalog/label_facts.h"
#include "check/alloy/losses/names.h"
#include "model/flow.h"

namespace oxbow::check::alloy::losses {

// What arrives at one point.
struct Arrival {
  const Step* labels = nullptr;
  const Step* extracted = nullptr;
};

// One record of the catalog meets one block. A relabel rule has a stop for each component that runs it.
struct Stop {
  Source at;
  const catalog::LabelFact* fact;  // Null at the start of a log stage.
  Arrival arrival;
  const model::Component* runner;  // Not that of `at`, if it is given the rules of another.
};

class Follower {
 public:
  // Whether a file that is not at hand may refer to the component.
  using IsShared = std::function<bool(const model::Component&)>;

  // `flow` must outlive it. Takes time in proportion to the components.
  Follower(const model::Flow& flow, IsShared is_shared);

  // One for each rule and stage, and for each record that reads or needs something.
  const std::vector<Stop>& stops() const { return stops_; }
  Names& names() { return names_; }

 private:
  const Step* OutputOf(const model::Component& component);
  bool OnlyLendsRules(const model::Component& component, const std::vector<catalog::LabelFact>& facts) const;
  void AddTargets(const eval::Value& value, std::vector<const Step*>& inputs);
  std::vector<const Step*> InputsOf(const Source& at, const catalog::LabelFact& fact);
  Arrival Apply(const Source& at, const std::vector<catalog::LabelFact>& facts, Arrival arrival);
  Arrival Apply(const Source& at, const catalog::LabelFact& fact, Arrival arrival);
  Arrival RunBlocks(const Source& at, Arrival arrival);
  const Step* Give(const Source& at, const catalog::LabelFact& fact, const Step* before);
  const Step* Remove(const Source& at, const catalog::LabelFact& fact, const Step* before);
  const Step* Resolve(const Source& at, const catalog::LabelFact& fact, const Step* before);
  const Step* Relabel(const Source& at, const catalog::LabelFact& fact, const Step* before);

  const model::Flow& flow_;
  IsShared is_shared_;
  Names names_;
  const Step* any_;
  std::deque<std::string> spellings_;  // Of names that the config holds only in part of a string.
  std::unordered_map<const model::Component*, const Step*> outputs_;
  std::vector<Stop> stops_;
  int depth_ = 0;
};

// In order. A name that ends in `*` stands for any that starts so.
struct PossibleNames {
  std::vector<std::string> labels;
  std::vector<std::string> extracted;
};

// What can exist just before the relabel rule or the log stage that is written at `block`, in any of the
// components of `top` that run it. Nothing if none does.
std::optional<PossibleNames> NamesBefore(const model::Instance& top, syntax::NodeRef block);

}  // namespace oxbow::check::alloy::losses
