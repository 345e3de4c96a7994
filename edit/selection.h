// Finds what an address selects, in one pass over a tree without errors.
#pragma once

#include <cstddef>
#include <limits>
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

// In source order. Only with `**` may a match lie inside another, which it then follows.
std::vector<Match> Select(const syntax::Tree& tree, std::span<const Step> steps,
                          WithAddresses = WithAddresses::kNo);

// Those that lie inside no other.
std::vector<Match> Outermost(std::vector<Match> matches);

// How many of `matches` are not among the `known`.
std::size_t CountOthers(std::span<const Match> matches, std::span<const Match> known);

// A node that the first steps select.
struct Waypoint {
  Match match;
  std::size_t next_step;
};

struct Exploration {
  std::vector<Match> matches;
  std::vector<Waypoint> waypoints;
};

enum class Start : bool {
  kFile,
  kModules,  // The body of each `declare` and `foreach`, at any depth, as if that were the file.
};

// Like `Select`. It also notes where it stood before each step from `first_waypoint` on.
Exploration Explore(const syntax::Tree& tree, std::span<const Step> steps, Start start,
                    std::size_t first_waypoint = std::numeric_limits<std::size_t>::max());

// Whether a statement or a field of `holder` is spelled by the first of these names.
bool HasChildNamed(syntax::NodeRef holder, std::span<const Step> names);

// The furthest that a selection came.
struct Frontier {
  std::size_t step = 0;  // The first that nothing satisfied; past the last if the address ends too soon.
  std::set<std::string> names;  // Some of those that could stand there.
};

Frontier FindFrontier(const syntax::Tree& tree, std::span<const Step> steps);

// The name of an attribute, or the key of a field.
std::string NameOfItem(syntax::NodeRef assignment);

}  // namespace oxbow::edit
