#include "tools/lsp/uri.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::lsp {

std::optional<std::string> PathOfUri(std::string_view uri) {
  eval::Cursor cursor(uri);
  if (!cursor.Take("file:")) return std::nullopt;
  if (cursor.Take("//")) cursor.Take("localhost");
  if (cursor.Peek() != '/') return std::nullopt;
  std::string path;
  while (!cursor.at_end()) {
    const char byte = cursor.Peek();
    cursor.Skip(1);
    const std::optional<std::uint32_t> escaped = byte == '%' ? cursor.TakeHex(2) : std::nullopt;
    path += escaped ? static_cast<char>(*escaped) : byte;
  }
  if (path.size() >= 3 && path[2] == ':' && (path.size() == 3 || path[3] == '/') && syntax::IsAscii(path[1]))
    path[1] = static_cast<char>(syntax::ToLower(static_cast<unsigned char>(path[1])));
  return path.find('\0') == std::string::npos ? std::optional(NormalPath(path, "/")) : std::nullopt;
}

std::string UriOfPath(std::string_view path) { return "file://" + syntax::PercentEncodedPath(path); }

std::string NormalPath(std::string_view path, std::string_view current_folder) {
  std::string normal = path.starts_with('/') ? "" : NormalPath(current_folder, "/");
  if (normal == "/") normal.clear();
  while (!path.empty()) {
    const std::string_view step = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (step == "..") {
      normal.erase(std::min(normal.rfind('/'), normal.size()));
    } else if (!step.empty() && step != ".") {
      (normal += '/') += step;
    }
  }
  return normal.empty() ? "/" : normal;
}

}  // namespace oxbow::lsp
