#include "model/reference.h"

namespace oxbow::model {

using syntax::NodeRef;

Reference Reference::From(NodeRef name, NodeRef chain, const Module& module) {
  Reference reference{&module, name, chain};
  const std::optional<Target> target = module.FindTarget(name, chain);
  if (!target) return reference;
  reference.target = target->entity;
  reference.members = target->members;
  if (const NodeRef suffix = reference.after_id(); syntax::alloy::Member::Fits(suffix))
    reference.exported = syntax::alloy::Member(suffix).name().text();
  return reference;
}

NodeRef Reference::after_id() const {
  NodeRef suffix = chain ? name.next_sibling() : NodeRef();
  for (std::size_t member = 0; member < members; ++member) suffix = suffix.next_sibling();
  return suffix;
}

syntax::TokenRef Reference::last_of_id() const {
  if (const NodeRef suffix = after_id()) return suffix.first_token().previous();
  return (chain ? chain : name).last_token();
}

bool Reference::SeesVariable(std::string_view variable) const {
  return module->FindLoop(variable) != nullptr;
}

bool Reference::IsHidden(std::string_view library_name) const {
  for (const Module* scope = module; scope != nullptr; scope = scope->outer_components()) {
    if (scope->first_parts.contains(library_name)) return true;
  }
  return SeesVariable(library_name);
}

std::optional<Reference> ReferenceAt(NodeRef expression, const Module& module) {
  if (!syntax::alloy::Chain::Fits(expression) || !syntax::alloy::Chain(expression).IsDottedName())
    return std::nullopt;
  const Reference reference = Reference::From(expression.first_child(), expression, module);
  return reference.target != nullptr ? std::optional(reference) : std::nullopt;
}

}  // namespace oxbow::model
