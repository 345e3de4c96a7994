#include "model/frame.h"

#include <utility>

#include "eval/alloy/library/library.h"
#include "model/bad_references.h"

namespace oxbow::model {

using syntax::NodeRef;
using syntax::alloy::Member;

Frame::Frame(Instance& instance, const Frame* outer, Globals globals, Value module_path)
    : instance_(instance),
      module_(instance.module),
      outer_(outer),
      globals_(globals),
      module_path_(std::move(module_path)),
      imported_(module_.entities.size()) {}

const Frame& Frame::Of(const Module& module) const {
  const Frame* frame = this;
  while (&frame->module_ != &module) frame = frame->outer_;
  return *frame;
}

std::optional<eval::alloy::Scope::Found> Frame::Find(NodeRef name, NodeRef chain) const {
  if (const std::optional<Target> target = module_.FindTarget(name, chain))
    return Select(*target, name, chain);

  bool may_be_element = false;
  bool starts_an_id = false;
  for (const Frame* frame = this; frame != nullptr; frame = frame->outer_) {
    const Value& variable = frame->variable_name_;
    if (variable.Is(Kind::kString) && variable.string() == name.text())
      return Found{frame->instance_.element};
    may_be_element = may_be_element || variable.Is(Kind::kUnknown);
  }
  for (const Module* seen = &module_; seen != nullptr; seen = seen->outer_components())
    starts_an_id = starts_an_id || seen->first_parts.contains(name.text());
  if (std::optional<Found> variable = globals_.variables.Find(name, chain)) return variable;
  if (name.text() == "module_path") return Found{module_path_};
  if (eval::alloy::IsLibraryName(name.text())) {
    if (starts_an_id) throw ExplainHiddenLibrary(name, chain);
    return std::nullopt;
  }
  if (may_be_element) return Found{Value::Unknown()};
  if (globals_.inspector != nullptr) {
    if (std::optional<Found> found = globals_.inspector->FindElsewhere(module_, name, chain)) return found;
  }
  if (const Entity* argument = module_.Find("argument." + std::string(name.text()));
      argument != nullptr && !starts_an_id)
    throw ExplainBareArgument(*argument);
  if (starts_an_id || DottedParts(name, chain, 3).size() == 3) throw ExplainUnresolved(module_, name, chain);
  if (std::optional<Failure> bare = ExplainBareLabel(module_, name)) throw std::move(*bare);
  return std::nullopt;
}

eval::alloy::Scope::Found Frame::Select(const Target& target, NodeRef name, NodeRef chain) const {
  const Value& exports = instance_.Of(*target.entity).exports;
  NodeRef next = chain ? name.next_sibling() : NodeRef();
  for (std::size_t member = 0; member < target.members; ++member) next = next.next_sibling();
  if (!Member::Fits(next) || !exports.Is(Kind::kObject)) return {exports, target.members};
  const std::string_view wanted = Member(next).name().text();
  if (const Value* found = exports.Find(wanted)) return {*found, target.members + 1};
  throw ExplainMissingExport(target.entity->id, target.members, exports, wanted);
}

std::vector<std::string_view> Frame::Names() const {
  std::vector<std::string_view> names = globals_.variables.Names();
  names.emplace_back("module_path");
  for (const Module* seen = &module_; seen != nullptr; seen = seen->outer_components())
    names.insert(names.end(), seen->first_parts.begin(), seen->first_parts.end());
  for (const Frame* frame = this; frame != nullptr; frame = frame->outer_) {
    if (frame->variable_name_.Is(Kind::kString)) names.push_back(frame->variable_name_.string());
  }
  return names;
}

}  // namespace oxbow::model
