// What evaluation leaves behind: each instance of each module, with its blocks and their values.
//
// The instances of a config are a tree. It lives as long as the `Config`, and never changes.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/module.h"
#include "model/statement.h"

namespace oxbow::model {

struct Instance;

// An entity in one instance of its module.
struct Component {
  // As Alloy spells ids: `logs.default/loki.process.app`, and `foreach.each/2/local.file.a` for an element.
  std::string Path() const;

  const Entity* entity = nullptr;
  const Instance* instance = nullptr;
  const CatalogEntry* entry = nullptr;  // Null for an instance of a `declare`, and if the catalog lacks it.
  Statement block;
  // An object, or an unknown. A built-in component's are unknowns, whose `origins` name this component.
  Value exports = Value::Unknown();

  // A `declare` has its body in general, and an instance of one its own, unless that is not at hand.
  // A `foreach` has its template with an unknown element, and then one for each element that is known.
  std::vector<std::unique_ptr<Instance>> bodies;
  const Instance* imported = nullptr;  // Of an import that could be followed.
  bool is_cut_short = false;           // A body that would run is not among `bodies`.

  std::vector<std::vector<Statement>> storage;  // Of the bodies in `block`.
};

// One evaluation of a module: in general, with unknown arguments, or for one use.
struct Instance {
  // `around` is the instance of the module around this one, if there is one.
  Instance(const Module& evaluated, const Instance* around);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  bool is_general() const { return user == nullptr; }
  // `entity` must be of this module or of one around it.
  const Component& Of(const Entity& entity) const;

  const Module& module;
  const Instance* outer;
  const Component* user = nullptr;    // The instance of a `declare`, or the `foreach`. Null in general.
  const Component* holder = nullptr;  // That has it among its `bodies`.
  const Instance* general = nullptr;  // For a use: of the same module, if that was evaluated.
  // Whether it runs if its holder does. A `declare` in general does not, nor a template in general if the
  // elements are known.
  bool runs = true;
  std::optional<std::size_t> position;  // Of a template's element, if it is known.
  Value arguments;                      // Of a use of a `declare`: an object, if they are known.
  Value element;                        // Of a template.
  std::vector<Component> components;    // One for each entity, in their order.
  std::vector<Statement> attributes;    // The module's loose ones.
};

// The component that exports what `origin` stands for, or null.
inline const Component* ComponentOf(const eval::Origin& origin) {
  return static_cast<const Component*>(origin.owner);
}

// Calls `visit(component)` for each of `instance` and of the bodies that run in it, in source order.
template <typename Visit>
void ForEachRunning(const Instance& instance, const Visit& visit) {
  for (const Component& component : instance.components) {
    visit(component);
    for (const std::unique_ptr<Instance>& body : component.bodies) {
      if (body->runs) ForEachRunning(*body, visit);
    }
  }
}

// Calls `visit(attribute)` for each in `block`, at any depth.
template <typename Visit>
void ForEachAttribute(const Statement& block, const Visit& visit) {
  for (const Statement& statement : block.body) {
    statement.is_block() ? ForEachAttribute(statement, visit) : visit(statement);
  }
}

}  // namespace oxbow::model
