// Gives an argument the name, and the form of value, that a later release wants.
#pragma once

#include "catalog/upgrades.h"
#include "edit/draft.h"
#include "syntax/alloy/views.h"

namespace oxbow::edit {

// `statement` stands in `parent`, at `path`. False, and no edit, unless the rewrite is mechanical and each
// release of the draft's target has the new name.
bool RenameArgument(Draft& draft, syntax::NodeRef statement, syntax::alloy::Block parent,
                    catalog::SchemaPath path, const catalog::Replacement& replacement);

}  // namespace oxbow::edit
