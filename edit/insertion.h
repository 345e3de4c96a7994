// Puts new statements and items among the old, laid out as those are.
#pragma once

#include <cstdint>
#include <span>

#include "edit/draft.h"
#include "edit/snippet.h"

namespace oxbow::edit {

enum class Side : std::uint8_t { kBefore, kAfter };

struct Slot {
  syntax::NodeRef parent;  // The file, a block, an array or an object.
  syntax::NodeRef anchor;  // One of its children; none for the parent's end.
  Side side = Side::kAfter;
};

// A comment stays with the code that it describes, and a blank line parts a block from its neighbour.
void InsertStatements(Draft& draft, const Slot& place, std::span<const Snippet> statements);

// An element or a field: on a line of its own, if its neighbour ends one.
void InsertItem(Draft& draft, const Slot& place, const Snippet& item);

}  // namespace oxbow::edit
