// The labels, or the extracted values, that can exist at one point of a pipeline.
//
// A set is not stored but described, by the last of the steps that made it, so forks and joins copy nothing
// and a question costs one walk back. Null is the empty set. Each answer errs only towards "it may exist".
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/label_facts.h"
#include "model/instance.h"

namespace oxbow::check::alloy::losses {

// What is known of a value.
struct Shape {
  enum class Kind : std::uint8_t {
    kEnds,   // It has this start and this end, which may be empty.
    kExact,  // It is `start`.
    kGroup,  // It matches the regular expression `start`.
  };

  static Shape Of(const eval::Value& value);

  Kind kind = Kind::kEnds;
  std::string_view start, end;
};

// Where a step is written.
struct Source {
  const model::Component* component = nullptr;
  const model::Statement* block = nullptr;  // The component's own, or a rule or a stage in it.
};

struct Step {
  enum class Kind : std::uint8_t {
    kJoin,
    kName,
    kPrefix,    // Any name that starts with `name`. If that is empty, any that does not start with `__`.
    kFact,      // The names that `fact` lists.
    kWithheld,  // Those that it would list, if its conditions held.
    kObject,    // The keys of `object`.
    kHide,      // Removes each name that starts with `__`.
    kRemove,
  };

  Kind kind = Kind::kJoin;
  const Step* before = nullptr;
  Source source;
  std::string_view name;
  Shape shape;
  const Step* beside = nullptr;  // Of a join.
  const catalog::LabelFact* fact = nullptr;
  const eval::Value* object = nullptr;
  std::function<bool(std::string_view)> removes;
  mutable std::uint32_t last_walk = 0;
};

struct Presence {
  bool may_exist() const { return is_open || !shapes.empty(); }

  bool is_open = false;       // Something gives names that are not known.
  std::vector<Shape> shapes;  // Of the steps that give this very name.
  const Step* remover = nullptr;
  std::vector<const Step*> withheld;
};

// Holds steps. For one thread.
class Names {
 public:
  const Step* Add(Step step) { return &steps_.emplace_back(std::move(step)); }
  const Step* Join(const Step* one, const Step* other);
  const Step* AddAny(const Step* before);

  Presence Find(const Step* set, std::string_view name);
  // Quicker, as it stops at the first step that gives the name.
  bool MayHave(const Step* set, std::string_view name);
  // As for `kPrefix`, an empty prefix stands for the names that do not start with `__`.
  bool MayHavePrefix(const Step* set, std::string_view prefix);
  // In order. A last `*` stands for any text.
  std::vector<std::string> List(const Step* set);

 private:
  template <typename Visit>
  bool Walk(const Step* set, Visit visit);
  Presence Search(const Step* set, std::string_view name, bool stops_early);

  std::deque<Step> steps_;
  std::vector<const Step*> pending_;
  std::uint32_t walks_ = 0;
  std::size_t work_left_ = 2'000'000;  // Steps, over all walks. After that, any name may exist.
};

}  // namespace oxbow::check::alloy::losses
