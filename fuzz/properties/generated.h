// Which inputs drive a generator, and are not themselves the text to try.
#pragma once

#include <string_view>

namespace oxbow::properties {

inline bool IsGenerated(std::string_view input) { return input.starts_with('~') || input.starts_with('!'); }

}  // namespace oxbow::properties
