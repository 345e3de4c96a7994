// How Bloblang spells names and strings.
#pragma once

#include <string>
#include <string_view>

#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

inline constexpr std::string_view kRawQuote = R"(""")";

// Whether it can stand without quotes as a path segment or a key of the metadata.
bool IsName(std::string_view text);
// The names of functions, methods and arguments have no capitals.
bool IsLowerCaseName(std::string_view text);

// `true`, `false`, `null` and digits match as prefixes, so no operand can be a name that starts with one.
bool StartsLikeLiteral(std::string_view name);

// Whether a number token's digits fit a signed 64-bit integer, or a double.
bool FitsNumber(TokenRef number);

// An identifier's text, or the bytes that a quoted or raw string stands for.
std::string Decode(TokenRef token);

}  // namespace oxbow::syntax::bloblang
