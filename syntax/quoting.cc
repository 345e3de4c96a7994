#include "syntax/quoting.h"

#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

// The escape that JSON and C share, or nothing.
std::string_view ShortEscape(char32_t code_point) {
  switch (code_point) {
    case '\n':
      return "\\n";
    case '\r':
      return "\\r";
    case '\t':
      return "\\t";
    default:
      return {};
  }
}

}  // namespace

std::string Printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const Character next = FirstCharacter(text);
    if (!next.valid) {
      out += Compose("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (IsPrintable(next.code_point)) {
      out += text.substr(0, next.size);
    } else if (const std::string_view escape = ShortEscape(next.code_point); !escape.empty()) {
      out += escape;
    } else {
      out += Compose("\\u{{{:x}}}", static_cast<std::uint32_t>(next.code_point));
    }
    text.remove_prefix(next.size);
  }
  return out;
}

std::string PrintablePath(std::string_view path) {
  const bool is_command = path.substr(std::min(path.find_first_not_of(' '), path.size())).starts_with("::");
  return (is_command ? "./" : "") + Printable(path);
}

std::string Cite(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t shown = 0;
  while (shown < text.size() && shown < kLongest) shown += FirstCharacter(text.substr(shown)).size;
  return Compose("`{}{}`", Printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

std::string CiteAll(std::span<const std::string_view> names, std::string_view conjunction, std::size_t most) {
  std::string list;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (index == most) return list + " and more";
    if (index > 0) list += index + 1 < names.size() ? ", " : Compose(" {} ", conjunction);
    list += Cite(names[index]);
  }
  return list;
}

std::string PercentEncodedPath(std::string_view path) {
  std::string encoded;
  for (const char byte : path) {
    const bool is_plain = IsAsciiWordByte(byte) || IsOneOf(byte, "/.-~");
    encoded += is_plain ? std::string(1, byte) : Compose("%{:02X}", static_cast<unsigned char>(byte));
  }
  return encoded;
}

void AppendJsonString(std::string_view text, std::string& out) {
  out += '"';
  while (!text.empty()) {
    const Character next = FirstCharacter(text);
    if (next.code_point == '"' || next.code_point == '\\') {
      out += {'\\', text.front()};
    } else if (next.code_point >= ' ') {
      AppendUtf8(next.code_point, out);
    } else if (const std::string_view escape = ShortEscape(next.code_point); !escape.empty()) {
      out += escape;
    } else {
      out += Compose("\\u{:04x}", static_cast<std::uint32_t>(next.code_point));
    }
    text.remove_prefix(next.size);
  }
  out += '"';
}

}  // namespace oxbow::syntax
