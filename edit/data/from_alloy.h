// Alloy as data: the JSON form that docs/rewriting.md describes.
#pragma once

#include <optional>
#include <string>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::edit {

// Of the file, a block or an expression in a tree without errors, on one line. Nothing, and an error in
// `diagnostics`, if an attribute is repeated.
std::optional<std::string> ToDataForm(syntax::NodeRef node, syntax::Diagnostics& diagnostics);

}  // namespace oxbow::edit
