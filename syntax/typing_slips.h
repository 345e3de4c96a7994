// Why YAML, JSON or TOML that was typed or pasted does not parse, where a library's own message would not
// say.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace oxbow::syntax {

// Help for a parser's error at `offset`. Empty if no cause is plain to see.
std::string HelpForTypingSlip(std::string_view text, std::size_t offset);

}  // namespace oxbow::syntax
