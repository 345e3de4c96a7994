#include "syntax/escapes.h"

#include <charconv>

#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

Escape ReadDigits(std::string_view text, std::size_t first, std::size_t count, int base, Escape::Kind kind) {
  const std::string_view digits = text.substr(first, count);
  std::uint32_t value = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ptr;
  const auto size = static_cast<std::uint8_t>(end - text.data());
  if (size < first + count) return {Escape::Kind::kTooFewDigits, size, 0};
  const bool fits = kind == Escape::Kind::kByte ? value <= 0xFF : value <= 0x10FFFF && (value >> 11) != 0x1B;
  return {fits ? kind : Escape::Kind::kOutOfRange, size, value};
}

}  // namespace

Escape ReadEscape(std::string_view text) {
  constexpr std::string_view kLetters = "abfnrtv\\\"";
  constexpr std::string_view kBytes = "\a\b\f\n\r\t\v\\\"";
  const char letter = text.size() > 1 ? text[1] : '\0';
  if (const std::size_t index = kLetters.find(letter); index != std::string_view::npos) {
    return {Escape::Kind::kByte, 2, static_cast<char32_t>(kBytes[index])};
  }
  if (letter >= '0' && letter <= '7') return ReadDigits(text, 1, 3, 8, Escape::Kind::kByte);
  if (letter == 'x') return ReadDigits(text, 2, 2, 16, Escape::Kind::kByte);
  if (letter == 'u') return ReadDigits(text, 2, 4, 16, Escape::Kind::kCodePoint);
  if (letter == 'U') return ReadDigits(text, 2, 8, 16, Escape::Kind::kCodePoint);
  return {Escape::Kind::kUnknown, 1, 0};
}

std::string Unescape(std::string_view content) {
  std::string bytes;
  for (std::size_t at = 0; (at = content.find('\\')) != std::string_view::npos;) {
    bytes += content.substr(0, at);
    const Escape escape = ReadEscape(content.substr(at));
    if (escape.kind == Escape::Kind::kByte) bytes += static_cast<char>(escape.value);
    if (escape.kind == Escape::Kind::kCodePoint) AppendUtf8(escape.value, bytes);
    content.remove_prefix(at + escape.size);
  }
  bytes += content;
  return bytes;
}

}  // namespace oxbow::syntax
