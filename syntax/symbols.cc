#include "syntax/symbols.h"

#include <array>

namespace oxbow::syntax {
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

}  // namespace oxbow::syntax
