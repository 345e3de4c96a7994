#include "model/module.h"

namespace oxbow::model {

using syntax::NodeRef;
using syntax::TokenRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;
using syntax::alloy::Member;

// Far more than any component has. Each part costs a search by all the parts before it.
constexpr std::size_t kMostPartsOfId = 64;

syntax::Range Entity::header_range() const {
  const Block::Header header = block().header();
  return header.first_part.RangeThrough(header.opener.previous());
}

NodeRef Entity::body_block() const {
  if (role == Role::kDeclare) return node;
  if (role != Role::kForeach) return {};
  for (const NodeRef statement : block().statements()) {
    if (Block::Fits(statement) && NameOf(Block(statement)) == "template") return statement;
  }
  return {};
}

const Entity* Module::Find(std::string_view id) const {
  const auto found = by_id.find(id);
  return found != by_id.end() ? found->second : nullptr;
}

const Entity* Module::FindDefinition(std::string_view name) const {
  const std::string_view label = name.substr(0, name.find('.'));
  const Entity::Role fitting = label == name ? Entity::Role::kDeclare : Entity::Role::kImport;
  const Entity* nearest = nullptr;
  for (const Module* module = this; module != nullptr; module = module->outer_definitions()) {
    const auto [first, last] = module->definitions.equal_range(label);
    for (auto found = first; found != last; ++found) {
      if (found->second->role == fitting) return found->second;
      if (nearest == nullptr) nearest = found->second;
    }
  }
  return nearest;
}

const Entity* Module::FindLoop(std::string_view name) const {
  for (const Module* module = this; module != nullptr; module = module->outer_definitions()) {
    if (module->variable == name) return module->owner;
  }
  return nullptr;
}

std::optional<Target> Module::FindTarget(NodeRef name, NodeRef chain) const {
  for (const Module* module = this; module != nullptr; module = module->outer_components()) {
    std::optional<Target> target;
    std::string id(name.text());
    NodeRef suffix = chain ? name.next_sibling() : NodeRef();
    for (std::size_t members = 0; members < kMostPartsOfId; ++members) {
      // A dot sorts before all that a name may hold, so this is `id`, or else any id that continues it.
      auto next = module->by_id.lower_bound(id);
      if (next != module->by_id.end() && next->first == id) {
        target = Target{next++->second, members};
        // `logging { }` must not hide the instances of an import with that label.
        if (!target->entity->label.empty()) break;
      }
      id += '.';
      if (!Member::Fits(suffix) || next == module->by_id.end() || !next->first.starts_with(id)) break;
      id += Member(suffix).name().text();
      suffix = suffix.next_sibling();
    }
    if (target) return target;
    if (const Entity* loop = module->FindLoop(name.text());
        loop != nullptr && loop->module == module->outer_components())
      break;
  }
  return std::nullopt;
}

std::string NameOf(Block block) {
  const Block::Header header = block.header();
  std::string name;
  for (TokenRef token = header.first_part; token <= header.last_part; token = token.next())
    name += token.text();
  return name;
}

std::string IdOf(Block block) {
  const TokenRef label = block.header().label;
  const std::string_view text = label ? syntax::Unquoted(label.text()) : "";
  return text.empty() ? NameOf(block) : NameOf(block).append(".").append(text);
}

NodeRef FindAttribute(Block block, std::string_view name) {
  for (const NodeRef statement : block.statements()) {
    if (Assignment::Fits(statement) && Assignment(statement).name().text() == name)
      return Assignment(statement).value();
  }
  return {};
}

std::vector<std::string_view> DottedParts(NodeRef name, NodeRef chain, std::size_t most) {
  std::vector<std::string_view> parts = {name.text()};
  for (NodeRef suffix = chain ? name.next_sibling() : NodeRef(); Member::Fits(suffix) && parts.size() < most;
       suffix = suffix.next_sibling()) {
    parts.push_back(Member(suffix).name().text());
  }
  return parts;
}

std::string JoinParts(std::span<const std::string_view> parts) {
  std::string joined(parts.front());
  for (const std::string_view part : parts.subspan(1)) joined.append(".").append(part);
  return joined;
}

}  // namespace oxbow::model
