#include "inner/ottl/lexer.h"

#include "eval/text/reading.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::inner::ottl {
namespace {

// From `&&` on they are other languages', and are taken whole for the sake of the message.
constexpr std::string_view kLongMarks[] = {"==", "!=", ">=", "<=", "&&", "||", "<>", "=~", "!~", "=>", "//"};

bool IsHexDigit(char byte) { return syntax::IsOneOf(syntax::LowerCaseOf(byte), "0123456789abcdef"); }

Token::Kind TakeNumber(eval::Cursor& cursor) {
  if (eval::Cursor ahead = cursor; ahead.Take("0x") && !ahead.TakeWhile(IsHexDigit).empty()) {
    cursor = ahead;
    return Token::Kind::kBytes;
  }
  cursor.TakeDigits();
  if (!cursor.Take('.')) return Token::Kind::kInt;
  cursor.TakeDigits();
  if (eval::Cursor ahead = cursor; ahead.Take('e') || ahead.Take('E')) {
    if (!ahead.Take('+')) ahead.Take('-');
    if (!ahead.TakeDigits().empty()) cursor = ahead;
  }
  return Token::Kind::kFloat;
}

Token::Kind TakeString(eval::Cursor& cursor) {
  for (cursor.Skip(1); !cursor.at_end(); cursor.Skip(1)) {
    if (cursor.Take('"')) return Token::Kind::kString;
    if (cursor.Peek() == '\\' && cursor.rest().size() > 1) cursor.Skip(1);
  }
  return Token::Kind::kOpenString;
}

Token::Kind TakeToken(eval::Cursor& cursor) {
  const std::string_view rest = cursor.rest();
  if (rest.empty()) return Token::Kind::kEnd;
  if (rest[0] == '"') return TakeString(cursor);
  if (syntax::IsAsciiDigit(rest[rest[0] == '.' && rest.size() > 1 ? 1 : 0])) return TakeNumber(cursor);
  if (syntax::IsAsciiLetter(rest[0])) {
    // Unlike the other keywords, `where` may touch a converter's name.
    const bool is_where = rest.starts_with("where") && rest.size() > 5 && rest[5] >= 'A' && rest[5] <= 'Z';
    if (!is_where || !cursor.Take("where")) cursor.TakeWhile(syntax::IsAsciiWordByte);
    return Token::Kind::kWord;
  }
  const bool is_long = std::ranges::find(kLongMarks, rest.substr(0, 2)) != std::end(kLongMarks);
  cursor.Skip(is_long ? 2 : syntax::FirstCharacter(rest).size);
  return Token::Kind::kMark;
}

}  // namespace

Token TokenAt(std::string_view text, std::size_t offset) {
  eval::Cursor cursor(text);
  cursor.Skip(offset);
  cursor.TakeWhile([](char byte) { return syntax::IsOneOf(byte, " \t\n\f\r"); });
  const std::size_t start = cursor.offset();
  const Token::Kind kind = TakeToken(cursor);
  return {kind, cursor.Since(start), syntax::Range::At(start, cursor.offset() - start)};
}

}  // namespace oxbow::inner::ottl
