// Tells which blocks of one config are those of another under a new label.
#pragma once

#include <utility>
#include <vector>

#include "edit/diff/meaning.h"

namespace oxbow::edit::diff {

struct Correspondence {
  using Pair = std::pair<const model::Component*, const model::Component*>;  // Old, then new.

  Relabelling labels;  // For the old config.
  std::vector<Pair> renamed;
  std::vector<Pair> imports;  // Those that both have.
};

// A block is renamed if only its label, and those of the blocks that it names, have changed. A wrong guess
// hides nothing, as the two are still compared.
Correspondence FindRenames(const model::Instance& old_general, const model::Instance& new_general);

}  // namespace oxbow::edit::diff
