// What the table of releases cannot tell of an upgrade: what replaces an argument, and changes of meaning.
// It is all in upgrades.json, which is parsed on first use. docs/catalog.md has the format.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "catalog/history.h"
#include "catalog/release.h"

namespace oxbow::catalog {

// The places in a config that a record is about.
struct PlacePattern {
  bool Matches(SchemaPath path) const;

  std::vector<std::string> components;  // A `*` at the end of one stands for any rest.
  // Below the component. A first step of `**` stands for any number of blocks, and `*` for one.
  std::vector<std::string> steps;
};

// Of an attribute or a block that is deprecated, removed, or of a new type.
struct Replacement {
  struct Respelling {
    std::string before;  // Alloy code.
    std::string after;
  };

  PlacePattern place;
  std::string help;
  std::string new_name;            // In the same block. Empty unless the rewrite is mechanical.
  bool in_list = false;            // Whether the new attribute takes a list of what the old one took.
  std::vector<Respelling> values;  // If there are any, only these can be rewritten.
  // An editor offers these two, but `migrate` leaves them to the user.
  std::string new_block;  // In the same block. It takes the attribute as it is.
  bool is_idle = false;   // It has no effect, and nothing replaces it.
};

// A release changes what a block does, though the block still loads.
struct Change {
  // Some literal in the attribute matches the pattern, or it has none, so that its value is not known.
  struct Condition {
    std::string attribute;
    std::string pattern;  // Empty for any value.
  };

  Release release = Release::Main();
  PlacePattern place;  // Of the block.
  std::vector<Condition> conditions;
  std::vector<std::string> unless;  // Steps down from the block to a statement that keeps it as it was.
  bool is_default = false;          // The change is to the default of that statement.
  bool once = false;                // So many blocks have it that it is said once for a file.
  std::string message;
  std::string help;
};

std::span<const Replacement> AllReplacements();
// Null if none is known.
const Replacement* FindReplacement(SchemaPath path);
std::span<const Change> AllChanges();

}  // namespace oxbow::catalog
