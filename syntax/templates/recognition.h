// Tells which template language a file is in.
#pragma once

#include <optional>
#include <string_view>

#include "syntax/dialect.h"

namespace oxbow::syntax::templates {

// As settings spell them, in the order of the enumerators.
inline constexpr std::string_view kDialectNames[] = {"none", "jinja", "go", "terraform", "envsubst"};

// `path` less an extension such as `.j2` or `.tpl`. Nothing if it has none of those.
std::optional<std::string_view> RenderedName(std::string_view path);

// By the extension, or by the markers where that only says that it is a template.
Dialect DialectOfFile(std::string_view path, std::string_view text);

// `kNone` if it has none. Those that Alloy's own strings have, such as `${1}` in a `replacement` and
// `{{ .Value }}` in a `template`, do not count.
Dialect DialectOfMarkers(std::string_view text);

// For a text that is known to be a template: any marker is better than none.
Dialect DialectOfTemplate(std::string_view text);

// For one that is known to have `{{ }}` or `{% %}`.
Dialect DialectOfBraces(std::string_view text);

}  // namespace oxbow::syntax::templates
