// The names of an instance, while it is evaluated.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eval/alloy/evaluator.h"
#include "model/inspector.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// What every frame of a configuration sees.
struct Globals {
  const eval::alloy::Scope& variables;
  Inspector* inspector;  // May be null.
};

class Frame final : public eval::alloy::Scope {
 public:
  // `outer` is the frame of `instance.outer`.
  Frame(Instance& instance, const Frame* outer, Globals globals, Value module_path);

  std::optional<Found> Find(syntax::NodeRef name, syntax::NodeRef chain) const override;
  std::vector<std::string_view> Names() const override;

  Instance& instance() const { return instance_; }
  const Module& module() const { return module_; }
  const Value& module_path() const { return module_path_; }
  // This frame or one around it.
  const Frame& Of(const Module& module) const;

  // Null if the import could not be followed.
  const Frame* imported(const Entity& import) const { return imported_[import.index]; }
  void SetImported(const Entity& import, const Frame* frame) { imported_[import.index] = frame; }

  // Names a template's element. If `name` is unknown, any name may be it.
  void Bind(Value name) { variable_name_ = std::move(name); }

 private:
  Found Select(const Target& target, syntax::NodeRef name, syntax::NodeRef chain) const;

  Instance& instance_;
  const Module& module_;
  const Frame* outer_;
  Globals globals_;
  Value module_path_;
  std::vector<const Frame*> imported_;
  Value variable_name_;
};

}  // namespace oxbow::model
