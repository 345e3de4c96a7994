// Character references in HTML.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::eval {

// Escapes `<`, `>`, `&` and both quotes.
std::string EscapeHtml(std::string_view text);

// Reads numeric references, and the names of HTML 4 with `&apos;`. Anything else stays as it is.
std::string UnescapeHtml(std::string_view text);

}  // namespace oxbow::eval
