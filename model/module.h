// What the names in a configuration mean: its scopes, the blocks in each, and which refers to which.
//
// It is built from the trees alone, with no evaluation, by `Resolve`.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/file.h"
#include "model/vocabulary.h"
#include "syntax/alloy/views.h"

namespace oxbow::model {

struct Entity;
struct Module;

// That one entity needs another, and the text that says so.
struct Use {
  const Entity* target;
  File* document;
  syntax::NodeRef first;  // A reference's first name, or the block that is an instance.
  syntax::Range range;    // The part that spells the target.
};

// A block directly in a module.
struct Entity {
  enum class Role : std::uint8_t {
    kBuiltIn,   // A component, a service, or a block that the catalog lacks.
    kInstance,  // Of a `declare`, here or in an imported module.
    kDeclare,
    kArgument,
    kExport,
    kForeach,
    kImport,
  };

  Role role = Role::kBuiltIn;
  std::string name;  // `local.file`
  std::string label;
  std::string id;  // `local.file.token`
  std::size_t index = 0;
  const Module* module = nullptr;
  File* document = nullptr;
  syntax::NodeRef node;
  std::unique_ptr<Module> body;        // Of a `declare`, or the `template` of a `foreach`.
  const Entity* definition = nullptr;  // Of an instance: the `declare`, or the import.
  // Of entities in the same module, by this block or by anything nested in it.
  std::vector<Use> uses;

  syntax::alloy::Block block() const { return syntax::alloy::Block(node); }
  // Its name and label.
  syntax::Range header_range() const;
  // The block whose statements are its `body`, or none.
  syntax::NodeRef body_block() const;
};

// A reference: the entity whose id is the shortest prefix of a dotted name.
struct Target {
  const Entity* entity;
  std::size_t members;  // The `.name` suffixes that are part of the id.
};

struct Module {
  enum class Kind : std::uint8_t { kRoot, kDeclare, kTemplate, kImported };

  struct LooseAttribute {
    File* document;
    syntax::NodeRef node;
  };

  // A template sees the components around it, and passes them on to a `declare` in it.
  const Module* outer_components() const {
    if (owner == nullptr) return nullptr;
    return kind == Kind::kTemplate ? owner->module : owner->module->outer_components();
  }
  const Module* outer_definitions() const { return owner != nullptr ? owner->module : nullptr; }

  const Entity* Find(std::string_view id) const;
  // The nearest `declare` or import whose label is the first part of `name`. If one of each has that label, a
  // dotted name means the import.
  const Entity* FindDefinition(std::string_view name) const;
  // The nearest `foreach` whose variable is so named.
  const Entity* FindLoop(std::string_view name) const;
  // `name` is a name node, and `chain` the chain that it starts, if any. Nothing for a variable.
  std::optional<Target> FindTarget(syntax::NodeRef name, syntax::NodeRef chain) const;

  Kind kind = Kind::kRoot;
  const Entity* owner = nullptr;           // The `declare` or `foreach`.
  std::optional<std::string> variable;     // Of a template, if `var` is written as a string.
  std::deque<Entity> entities;             // In source order.
  std::vector<const Entity*> order;        // Each after those that it uses, cycles aside.
  std::vector<LooseAttribute> attributes;  // Alloy refuses these; they let one try a value in a file.
  std::vector<const Entity*> required_arguments;
  std::map<std::string, const Entity*, std::less<>> by_id;
  std::multimap<std::string, const Entity*, std::less<>> definitions;
  std::set<std::string, std::less<>> first_parts;  // Of the ids.
};

// The parts joined by dots, whatever stands between them in the source.
std::string NameOf(syntax::alloy::Block block);

// That, then a dot and the label if it has one.
std::string IdOf(syntax::alloy::Block block);

// The value of the attribute so named directly in `block`, or none.
syntax::NodeRef FindAttribute(syntax::alloy::Block block, std::string_view name);

// The chain that the name node starts, as `a.b.c` up to its first index or call. No more than `most` parts.
std::vector<std::string_view> DottedParts(syntax::NodeRef name, syntax::NodeRef chain, std::size_t most);
// With dots. There must be a part.
std::string JoinParts(std::span<const std::string_view> parts);

}  // namespace oxbow::model
