// toml++ recurses once for each part of a dotted key, with no limit of its own.
#pragma once

#include <optional>
#include <string_view>

#include "syntax/diagnostic.h"

namespace oxbow::workspace {

// For a text with more keys, parts of keys and brackets than any settings have. Strings and comments are
// free.
std::optional<syntax::Diagnostic> DiagnoseTooManyKeys(std::string_view toml);

}  // namespace oxbow::workspace
