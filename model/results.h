// A configuration with its values filled in, as Alloy text or as JSON.
//
// An expression stays as it is written if its value is unknown or has no spelling, and if the catalog
// says that the attribute takes a secret: `password = sys.env("PASSWORD")` must not show the password.
#pragma once

#include <string>
#include <vector>

#include "model/config.h"
#include "model/vocabulary.h"
#include "syntax/text_edit.h"

namespace oxbow::model {

// Both are for the first document of a config without errors.

// The edits that replace expressions by their values. Comments and line breaks in lists stay.
std::vector<syntax::TextEdit> FillInValues(const Config& config, const Catalog& catalog);

// The data form, which docs/rewriting.md describes, on one line.
std::string ValuesAsJson(const Config& config, const Catalog& catalog);

}  // namespace oxbow::model
