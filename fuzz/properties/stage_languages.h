// What holds for the languages in the strings of log stages.
//
// An input that starts with `~` or `!` chooses a run of the language's own words. Any other is the text
// itself.
#pragma once

#include <string_view>

namespace oxbow::properties {

void CheckSelector(std::string_view input);
void CheckGoTemplate(std::string_view input);
void CheckJmesPath(std::string_view input);
void CheckLinePattern(std::string_view input);

}  // namespace oxbow::properties
