// The names that Go takes in `\p{...}`, each with its characters and all the others as RE2 writes them in
// brackets.
#pragma once

namespace oxbow::generate {

void WriteRegexClasses(const char* path);

}  // namespace oxbow::generate
