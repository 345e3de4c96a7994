// The defaults, meanings and requirements that change between two releases, for the blocks that rely on them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "catalog/upgrades.h"
#include "syntax/alloy/views.h"
#include "syntax/diagnostic.h"

namespace oxbow::edit {

// Of an attribute or a block, without any label.
std::string NameOfStatement(syntax::NodeRef statement);
syntax::Range RangeOfName(syntax::NodeRef statement);
// The statement that these steps lead to, or none.
syntax::NodeRef FindWritten(syntax::NodeRef block, catalog::SchemaPath steps);

// For one file. It remembers what it has said, and what it has worked out for each kind of block.
class ReleaseChanges {
 public:
  ReleaseChanges(catalog::Release from, catalog::Release to) : from_(from), to_(to) {}

  // `to` must have a block at the path.
  std::vector<syntax::Diagnostic> Of(syntax::alloy::Block block, catalog::SchemaPath path);

 private:
  // Those that are recorded, and those that comparing the releases' catalogs shows.
  std::vector<catalog::Change> ChangesAt(catalog::SchemaPath path) const;

  catalog::Release from_;
  catalog::Release to_;
  std::map<std::vector<std::string>, std::vector<catalog::Change>> by_path_;
  std::set<std::string> said_;
};

}  // namespace oxbow::edit
