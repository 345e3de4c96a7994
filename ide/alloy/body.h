// What may stand between one block's braces, or at the top of a file, and which names are seen there.
#pragma once

#include <string>
#include <vector>

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

// What a block's name means where components may stand. Any part may be null.
struct Component {
  const catalog::CatalogEntry* entry = nullptr;
  const Entity* definition = nullptr;  // The `declare` or the import that its first part names.
  const Entity* declare = nullptr;
};

struct Export {
  std::string name;
  eval::Type type;
  const Entity* entity = nullptr;  // The `export` block, if it has one.
};

struct Body {
  static Body Of(const Project& project, const Module& module, Reach reach) {
    return {.project = &project, .reach = reach, .module = &module};
  }
  // For a block that stands in this body. It may be broken.
  Body Inside(syntax::alloy::Block block) const;

  // Whose rules hold here: the oldest that the catalog stands for and that has the component.
  catalog::Release release() const;

  Component ComponentNamed(std::string_view name) const;
  // Null if there is none, here and below.
  const catalog::AttributeSchema* AttributeNamed(std::string_view name) const;
  const Entity* ArgumentNamed(std::string_view name) const;
  // The `foreach` whose variable is so named.
  const Entity* LoopOf(std::string_view variable) const;
  std::vector<Export> ExportsOf(const Entity& block) const;

  const Project* project;
  Reach reach;
  const Module* module;  // Never null.
  bool holds_components = true;
  const Entity* entity = nullptr;  // The nearest block around that stands among components,
  Component component;             // and what its name means.
  const catalog::BodySchema* schema = nullptr;
  const Module* arguments = nullptr;  // Directly in an instance: the body of its `declare`.
  // The names of the built-in component and of the blocks in it, down to this one. Empty if the catalog lacks
  // one.
  std::vector<std::string> path;
};

// The `argument` or `export` blocks of a `declare`'s body.
std::vector<const Entity*> BlocksOfRole(const Module& module, Entity::Role role);

}  // namespace oxbow::ide::alloy
