#include "syntax/alloy/spelling.h"

#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {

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
