// What `set --parents` writes around a value: the blocks and objects that its address lacks.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "catalog/catalog.h"
#include "edit/selection.h"

namespace oxbow::edit {

struct Parents {
  enum class Outermost : std::uint8_t { kBlock, kAttribute, kField };

  Outermost outermost;
  // The code before and after the value. That of an attribute or a field starts after its `=`.
  std::string opening;
  std::string closing;
};

// `names` are two or more steps, of which `holder` lacks the first. Nothing if the catalog gives them no
// place there. A component is no parent: nothing would be connected to it.
std::optional<Parents> SpellParents(const Match& holder, std::span<const Step> names,
                                    const catalog::Catalog& catalog);

// What the catalog says of the block that is the match. Null if it lacks it.
const catalog::BodySchema* SchemaOfMatch(const Match& block, const catalog::Catalog& catalog);

}  // namespace oxbow::edit
