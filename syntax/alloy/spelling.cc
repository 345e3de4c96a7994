#include "syntax/alloy/spelling.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

constexpr std::array<TokenKind, 256> kKindOfByte = [] {
  using enum TokenKind;
  constexpr std::string_view kBytes = "+-*/%^,.([{)]}";
  constexpr TokenKind kKinds[] = {kPlus,      kMinus,      kStar,         kSlash,     kPercent,
                                  kCaret,     kComma,      kDot,          kOpenParen, kOpenBracket,
                                  kOpenBrace, kCloseParen, kCloseBracket, kCloseBrace};
  std::array<TokenKind, 256> kinds{};
  kinds.fill(kUnknown);
  for (std::size_t index = 0; index < kBytes.size(); ++index)
    kinds[static_cast<unsigned char>(kBytes[index])] = kKinds[index];
  return kinds;
}();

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

Symbol ReadSymbol(std::string_view text) {
  using enum TokenKind;
  const auto either = [text](char second, TokenKind both, TokenKind alone) {
    return text.size() > 1 && text[1] == second ? Symbol{both, 2} : Symbol{alone, 1};
  };
  switch (text[0]) {
    case '=':
      return either('=', kEqual, kAssign);
    case '!':
      return either('=', kNotEqual, kNot);
    case '<':
      return either('=', kLessOrEqual, kLess);
    case '>':
      return either('=', kGreaterOrEqual, kGreater);
    case '&':
      return either('&', kAnd, kUnknown);
    case '|':
      return either('|', kOr, kUnknown);
    default:
      return {kKindOfByte[static_cast<unsigned char>(text[0])], 1};
  }
}

bool StartsIdentifier(char32_t code_point) {
  if (code_point >= 0x80) return IsLetter(code_point);
  return code_point == '_' || IsAsciiLetter(static_cast<char>(code_point));
}

bool ContinuesIdentifier(char32_t code_point) {
  if (code_point >= 0x80) return IsLetter(code_point) || IsDigit(code_point);
  return IsAsciiWordByte(static_cast<char>(code_point));
}

std::size_t IdentifierLength(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    if (IsAsciiWordByte(text[length]) && length > 0) {
      ++length;
      continue;
    }
    const Character next = FirstCharacter(text.substr(length));
    if (!(length == 0 ? StartsIdentifier(next.code_point) : ContinuesIdentifier(next.code_point))) break;
    length += next.size;
  }
  return length;
}

bool IsIdentifier(std::string_view text) {
  return !text.empty() && IdentifierLength(text) == text.size() && KindOfWord(text) == TokenKind::kIdentifier;
}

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

}  // namespace oxbow::syntax::alloy
