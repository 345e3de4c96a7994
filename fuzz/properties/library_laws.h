// What holds of Bloblang's library, whatever text it is given.
#pragma once

#include <cstddef>
#include <string_view>

namespace oxbow::properties {

std::size_t CountLibraryLaws();

// The first byte picks a law. The rest is its text, up to a line feed, and then its format or pattern.
// Throws `Violation`.
void CheckLibraryLaws(std::string_view input);

}  // namespace oxbow::properties
