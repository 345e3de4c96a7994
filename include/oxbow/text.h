// Formats and checks one text, with the default settings. Link `oxbow::oxbow`.
//
// Neither reads a file, so imports are not followed. For files, see <oxbow/workspace.h>.
#pragma once

#include <oxbow/tree.h>

#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

// As `oxbow fmt` does. Throws `Error` for a syntax error.
std::string Format(std::string_view text, Language language = Language::kAlloy);

// What `oxbow check` would say, in source order.
std::vector<Problem> Check(std::string_view text, Language language = Language::kAlloy);

}  // namespace oxbow
