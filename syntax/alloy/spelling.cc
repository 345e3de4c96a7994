#include "syntax/alloy/spelling.h"

#include <algorithm>
#include <array>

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

}  // namespace oxbow::syntax::alloy
