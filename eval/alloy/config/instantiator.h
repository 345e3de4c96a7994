// Evaluates modules in the order of their uses; `Config` is its interface.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "eval/alloy/config/config.h"
#include "eval/alloy/config/frame.h"

namespace oxbow::eval::alloy {

class Instantiator {
 public:
  Instantiator(Config& config, const Scope& variables, const Host& host, const Catalog& catalog,
               std::size_t source_size);

  void Run(const std::string& module_path);

 private:
  // Why a module is being evaluated.
  struct Occasion {
    const Entity* user = nullptr;  // The instance or `foreach`; null when it is evaluated in general.
    Value arguments;               // An object, if they are known.
  };

  // Each returns an object of exports, or an unknown.
  Value EvaluateModule(Frame& frame, const Occasion& occasion);
  Value EvaluateEntity(const Entity& entity, Frame& frame, const Occasion& occasion);
  Value Instantiate(const Entity& instance, const Value& arguments, const Frame& frame);

  void EvaluateForeach(const Entity& foreach, const Value& attributes, const Frame& frame,
                       const Occasion& occasion);
  const Frame* FollowImport(const Entity& import, const Value& attributes, const Frame& frame);

  // The block's own attributes as an object, in which one that failed is an unknown.
  Value EvaluateAttributes(const Entity& entity, const Frame& frame, const Occasion& occasion);
  void EvaluateNested(syntax::NodeRef block, Document& document, const Frame& frame,
                      const Occasion& occasion);
  Value EvaluateAttribute(syntax::NodeRef attribute, const Type& type, Document& document, const Frame& frame,
                          const Occasion& occasion);

  bool MayRepeat(const Entity& holder);

  Config& config_;
  const Scope& variables_;
  const Host& host_;
  const Catalog& catalog_;
  Budget budget_;
  std::size_t repeats_left_;  // In bytes of source.
  std::vector<const Module*> active_;
  std::map<const Module*, std::unique_ptr<Frame>> imported_;
};

}  // namespace oxbow::eval::alloy
