// Puts users' text into other text so that it stays text.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::syntax {

// Safe for a terminal: control, invisible and invalid characters become escapes such as `\u{202e}`.
std::string Printable(std::string_view text);

// For a message: printable, in backticks, and shortened if long.
std::string Cite(std::string_view text);

// A JSON string, quotes included. Invalid UTF-8 becomes U+FFFD.
void AppendJsonString(std::string_view text, std::string& out);

}  // namespace oxbow::syntax
