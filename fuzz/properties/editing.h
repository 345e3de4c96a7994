// What must hold of the edits. Each function throws `Violation`.
#pragma once

#include <string_view>

#include "fuzz/choices.h"

namespace oxbow::properties {

// Makes one edit, which `choices` picks, to `text` and to its formatted twin; and converts it to data and
// back.
void CheckEditing(std::string_view text, fuzz::Choices choices);

// Any bytes, as an address, as code to put in, as plain text and as data, get a result or a refusal.
void CheckEditArguments(std::string_view bytes);

}  // namespace oxbow::properties
