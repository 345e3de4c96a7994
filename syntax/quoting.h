// Puts users' text into other text so that it stays text.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace oxbow::syntax {

// Safe for a terminal: control, invisible and invalid characters become escapes such as `\u{202e}`.
std::string Printable(std::string_view text);

// Likewise for a path at the start of a line, where GitHub would take `::` for a command.
std::string PrintablePath(std::string_view path);

// For a message: printable, in backticks, and shortened if long.
std::string Cite(std::string_view text);

// "`a`, `b` or `c`"; beyond `most` names, "`a`, `b` and more".
std::string CiteAll(std::span<const std::string_view> names, std::string_view conjunction,
                    std::size_t most = SIZE_MAX);

// The inside of a URI for a path.
std::string PercentEncodedPath(std::string_view path);

// A JSON string, quotes included. Invalid UTF-8 becomes U+FFFD.
void AppendJsonString(std::string_view text, std::string& out);

}  // namespace oxbow::syntax
