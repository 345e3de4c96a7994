// Paths as text. Nothing here looks at the disk.
//
// std::filesystem would do on Linux. On Windows it brings back `\`, throws on bytes that are not UTF-8, and
// takes `//server/share` for two folders.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::syntax {

enum class PathStyle : bool { kPosix, kWindows };

PathStyle SystemPathStyle();

// A path that a user or a config wrote, in the form that all other code takes: with `/` between its parts.
std::string WithSlashes(std::string_view path, PathStyle style = SystemPathStyle());

// `/`, or on Windows also `C:/`, `C:` and `//server/share/`. Empty for a relative path.
std::string_view RootOf(std::string_view path, PathStyle style = SystemPathStyle());

// Where `written` leads from `folder`, which may be empty.
std::string PathFrom(std::string_view folder, std::string_view written, PathStyle style = SystemPathStyle());

// Without `.`, doubled slashes, and each `..` that has a name to undo. A folder keeps its last slash.
std::string TidyPath(std::string_view path, PathStyle style = SystemPathStyle());

// The way from `folder` to `path`; `path` itself if their roots differ. `folder` must not climb above `path`.
std::string RelativePath(std::string_view path, std::string_view folder, PathStyle style = SystemPathStyle());

std::string WithLastSlash(std::string path);
// A root keeps it.
std::string WithoutLastSlash(std::string path, PathStyle style = SystemPathStyle());

// A `file:` URI for a path with a root, else a relative reference.
std::string UriReferenceOf(std::string_view path, PathStyle style = SystemPathStyle());

}  // namespace oxbow::syntax
