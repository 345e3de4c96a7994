// How Alloy spells identifiers.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/escapes.h"
#include "syntax/kinds.h"
#include "syntax/symbols.h"

namespace oxbow::syntax::alloy {

// NUL, and a byte order mark after the start: refused even in strings and comments.
constexpr bool IsForbidden(char32_t code_point) { return code_point == 0 || code_point == 0xFEFF; }

bool StartsIdentifier(char32_t code_point);
bool ContinuesIdentifier(char32_t code_point);
// The bytes of the longest identifier or keyword that `text` starts with.
std::size_t IdentifierLength(std::string_view text);
// False for a keyword.
bool IsIdentifier(std::string_view text);

using syntax::Escape;
using syntax::ReadEscape;
using syntax::Unquoted;

}  // namespace oxbow::syntax::alloy
