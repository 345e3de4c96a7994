// Finds what an address selects, in one pass over a tree without errors.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "edit/address.h"
#include "syntax/tree.h"

namespace oxbow::edit {

struct Match {
  // What stands after the `=` of an attribute or a field; else the node itself.
  syntax::NodeRef value() const;
  // The source of that; of the file, all of it.
  std::string_view text() const { return ancestors.empty() ? node.tree().source().text() : value().text(); }
  // The file, block, array or object that holds the node.
  syntax::NodeRef parent() const { return ancestors.back(); }

  syntax::NodeRef node;                    // The file, a block, an attribute, a field or an element.
  std::vector<syntax::NodeRef> ancestors;  // From the file down. None for the file.
  std::string address;                     // That selects this match alone. Empty unless asked for.
};

enum class WithAddresses : bool { kNo, kYes };

// In source order. No match lies inside another.
std::vector<Match> Select(const syntax::Tree& tree, std::span<const Step> steps,
                          WithAddresses = WithAddresses::kNo);

// The furthest that a selection came.
struct Frontier {
  std::size_t step = 0;  // The first that nothing satisfied; past the last if the address ends too soon.
  std::set<std::string> names;  // Some of those that could stand there.
};

Frontier FindFrontier(const syntax::Tree& tree, std::span<const Step> steps);

// The name of an attribute, or the key of a field.
std::string NameOfItem(syntax::NodeRef assignment);

}  // namespace oxbow::edit
