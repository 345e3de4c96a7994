// Says what each name in a config is. Hover, navigation and highlighting all read this one account.
#pragma once

#include <optional>
#include <vector>

#include "eval/alloy/library/library.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

// Parts that do not apply, or are not known, are null.
struct Mention {
  syntax::Range range;
  Role role;

  // The block that it stands for. With `Role::kVariable`, the `foreach` whose variable it is.
  const Entity* entity = nullptr;
  bool spells_entity = false;  // It is that label or variable, rather than a part beside it.
  bool defines = false;

  Component component;  // That it names, or else that it is a part of.
  const catalog::BlockSchema* block = nullptr;
  const eval::alloy::Builtin* builtin = nullptr;
  std::optional<eval::Type> export_type;

  // The attribute that it names or stands in.
  syntax::NodeRef attribute;
  const catalog::AttributeSchema* schema = nullptr;
};

// In source order. Given `near`, only statements that touch that offset are looked into.
std::vector<Mention> MentionsOf(const Project& project, const Unit& unit, Reach reach,
                                std::optional<std::uint32_t> near = std::nullopt);
// Likewise for the body of a `declare`, which may be an imported one.
std::vector<Mention> MentionsIn(const Project& project, const Entity& declare);

// Where the label or the variable that a mention stands for is defined, in its entity's file.
syntax::Range DefinitionRange(const Mention& mention);

}  // namespace oxbow::ide::alloy
