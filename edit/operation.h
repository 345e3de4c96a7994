// An edit as a value. The command line, a plan and the library all make these, and they apply to any config.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "edit/add.h"
#include "edit/address.h"
#include "edit/references.h"
#include "edit/snippet.h"

namespace oxbow::edit {

struct SetValue {
  Snippet value;
};

struct AddText {
  Addition addition;
  std::optional<Side> side;
  bool if_absent = false;
};

struct RemoveMatches {
  bool force = false;
};

struct RenameTo {
  std::string label;
};

struct Migration {
  std::optional<catalog::Release> from;  // The release that the config runs on today.
};

struct Operation {
  std::optional<Address> address;  // A migration has none, and need not match anything.
  std::variant<SetValue, AddText, RemoveMatches, RenameTo, Migration> action;
};

// Adds the operation's edits, or its refusals, to the drafts. `outside` may be empty. Throws `BadText`.
void Apply(const Operation& operation, const Drafts& drafts, const FindOutsideUse& outside = {});

}  // namespace oxbow::edit
