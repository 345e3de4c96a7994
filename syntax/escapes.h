// Quoted strings. Both languages have Go's escapes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::syntax {

struct Escape {
  enum class Kind : std::uint8_t { kByte, kCodePoint, kUnknown, kTooFewDigits, kOutOfRange };

  Kind kind;
  std::uint8_t size;  // Backslash included. Of an unknown escape, the backslash alone.
  char32_t value;

  bool valid() const { return kind == Kind::kByte || kind == Kind::kCodePoint; }
};

// `text` must start with a backslash.
Escape ReadEscape(std::string_view text);

// A string token's text less its first and last byte, as written.
inline std::string_view Unquoted(std::string_view literal) { return literal.substr(1, literal.size() - 2); }

// The bytes that the inside of a quoted string stands for. An unknown escape loses its backslash.
std::string Unescape(std::string_view content);

}  // namespace oxbow::syntax
