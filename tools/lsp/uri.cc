#include "tools/lsp/uri.h"

#include "eval/text/reading.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::lsp {

std::optional<std::string> PathOfUri(std::string_view uri, syntax::PathStyle style) {
  const bool is_windows = style == syntax::PathStyle::kWindows;
  eval::Cursor cursor(uri);
  if (!cursor.Take("file:")) return std::nullopt;
  std::string path;
  if (cursor.Take("//localhost/")) {
    path = "/";
  } else if (cursor.Take("//") && cursor.Peek() != '/' && is_windows) {
    path = "//";  // A share.
  } else if (cursor.Peek() != '/') {
    return std::nullopt;
  }
  while (!cursor.at_end()) {
    const char byte = cursor.Peek();
    cursor.Skip(1);
    const std::optional<std::uint32_t> escaped = byte == '%' ? cursor.TakeHex(2) : std::nullopt;
    path += escaped ? static_cast<char>(*escaped) : byte;
  }
  if (path.find('\0') != std::string::npos) return std::nullopt;
  path = syntax::WithSlashes(path, style);
  if (path.size() >= 3 && path[2] == ':' && (path.size() == 3 || path[3] == '/')) {
    path[1] = syntax::LowerCaseOf(path[1]);
    if (is_windows && syntax::IsAsciiLetter(path[1])) path = path.substr(1) + '/';
  }
  return NormalPath(path, "/", style);
}

std::string UriOfPath(std::string_view path) { return syntax::UriReferenceOf(syntax::WithSlashes(path)); }

std::string NormalPath(std::string_view path, std::string_view current_folder, syntax::PathStyle style) {
  const std::string absolute = syntax::PathFrom(syntax::PathFrom("/", current_folder, style), path, style);
  return syntax::WithoutLastSlash(syntax::TidyPath(absolute, style), style);
}

}  // namespace oxbow::lsp
