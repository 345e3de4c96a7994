// A name in an expression, and the block that it stands for.
#pragma once

#include <optional>
#include <string_view>

#include "model/module.h"

namespace oxbow::model {

struct Reference {
  // `name` is a name node in `module`, and `chain` the chain that it starts, if any.
  static Reference From(syntax::NodeRef name, syntax::NodeRef chain, const Module& module);

  // Of one with a target: the token that spells the last part of its id, and the suffix after that, if any.
  syntax::TokenRef last_of_id() const;
  syntax::NodeRef after_id() const;
  // Whether the `foreach` of this or an outer template has a variable so named.
  bool SeesVariable(std::string_view variable) const;
  // Whether a variable or a block in sight hides the library's entry of that name.
  bool IsHidden(std::string_view library_name) const;

  const Module* module;
  syntax::NodeRef name;
  syntax::NodeRef chain;
  const Entity* target = nullptr;  // Null for a variable, a library name or a mistake.
  std::size_t members = 0;         // The `.name` suffixes that are part of the target's id.
  std::string_view exported;       // Empty if it names the whole block.
};

// Nothing unless the expression is one dotted name, which has a target.
std::optional<Reference> ReferenceAt(syntax::NodeRef expression, const Module& module);

// Calls `visit(reference)` for each name below `parent` and outside `skipped`, in source order.
template <typename Visit>
void ForEachReference(syntax::NodeRef parent, const Module& module, const Visit& visit,
                      syntax::NodeRef skipped = {}) {
  for (const syntax::NodeRef node : parent.children()) {
    if (node.Is(syntax::NodeKind::kName)) {
      visit(Reference::From(node, parent.Is(syntax::NodeKind::kChain) ? parent : syntax::NodeRef(), module));
    } else if (node != skipped && node.first_child()) {
      ForEachReference(node, module, visit, skipped);
    }
  }
}

// The same for what the entity's block holds apart from its `body`, which is a module of its own.
template <typename Visit>
void ForEachReference(const Entity& entity, const Visit& visit) {
  const syntax::NodeRef body = entity.body_block();
  if (body != entity.node) ForEachReference(entity.node, *entity.module, visit, body);
}

}  // namespace oxbow::model
