// Between `file:` URIs and paths.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/paths.h"

namespace oxbow::lsp {

// Nothing unless it names a file on this machine. Editors differ in the case of a drive's letter, so it is
// lower.
std::optional<std::string> PathOfUri(std::string_view uri,
                                     syntax::PathStyle style = syntax::SystemPathStyle());

// `path` must be absolute.
std::string UriOfPath(std::string_view path);

// Absolute, and without `.`, `..` or doubled slashes. It does not look at the disk.
std::string NormalPath(std::string_view path, std::string_view current_folder,
                       syntax::PathStyle style = syntax::SystemPathStyle());

}  // namespace oxbow::lsp
