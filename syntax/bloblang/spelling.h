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

// An identifier's text, or the bytes that a quoted or raw string stands for.
std::string Decode(TokenRef token);

}  // namespace oxbow::syntax::bloblang
