// An edit as a value. The command line, a plan and the library all make these, and they apply to any config.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "edit/add.h"
#include "edit/address.h"
#include "edit/context.h"
#include "edit/flow/upstream.h"
#include "edit/remove.h"
#include "edit/snippet.h"

namespace oxbow::edit {

struct SetValue {
  Snippet value;
  bool parents = false;
};

struct AddText {
  Addition addition;
  std::optional<Side> side;
  bool if_absent = false;
};

struct RenameTo {
  std::string label;
};

struct Migration {
  std::optional<catalog::Release> from;  // The release that the config runs on today.
};

struct Operation {
  std::optional<Address> address;  // A migration has none, and need not match anything.
  std::variant<SetValue, AddText, RemoveMatches, RenameTo, NewComponent, Migration> action;
  bool merges = false;  // Whether it takes the files of a folder, or the regions of a host, as one config.
};

std::vector<Operation> MergedIf(bool merges, std::vector<Operation> operations);

// Whether it may rename or remove what the importers of a module use.
bool MayChangePorts(const Operation& operation);

// Adds the operation's edits, or its refusals, to the drafts. Throws `BadText`.
void Apply(const Operation& operation, const Drafts& drafts, const Context& context = {});

}  // namespace oxbow::edit
