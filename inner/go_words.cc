#include "inner/go_words.h"

#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/quoting.h"

namespace oxbow::inner {

std::string_view TakeGoWord(eval::Cursor& cursor) {
  const std::size_t start = cursor.offset();
  while (!cursor.at_end()) {
    cursor.TakeWhile(syntax::IsAsciiWordByte);
    if (syntax::IsAscii(cursor.Peek())) break;
    const syntax::Character next = syntax::FirstCharacter(cursor.rest());
    if (!syntax::IsLetter(next.code_point) && !syntax::IsDigit(next.code_point)) break;
    cursor.Skip(next.size);
  }
  return cursor.Since(start);
}

syntax::SourceMap TakeGoString(eval::Cursor& cursor) {
  const auto start = static_cast<std::uint32_t>(cursor.offset() + 1);
  for (cursor.Skip(1); cursor.Peek() != '"';) {
    if (cursor.at_end() || cursor.Peek() == '\n' || cursor.rest() == "\\")
      Refuse(syntax::Range::At(start - 1, 1), "this string is missing its closing quote", "end it with `\"`");
    if (cursor.Peek() != '\\') {
      cursor.Skip(1);
      continue;
    }
    const syntax::Escape escape = syntax::ReadEscape(cursor.rest());
    if (!escape.valid() || cursor.rest().starts_with("\\'")) {
      const std::string_view written =
          cursor.rest().substr(0, 1U + syntax::FirstCharacter(cursor.rest().substr(1)).size);
      Refuse(syntax::Range::At(cursor.offset(), written.size()),
             Compose("{} is not an escape that this inner string can hold", syntax::Cite(written)),
             "the text is unescaped once more here, so double the backslash", Compose("\\{}", written));
    }
    cursor.Skip(escape.size);
  }
  syntax::SourceMap string(start);
  string.AddEscaped(cursor.Since(start), start);
  cursor.Skip(1);
  return string;
}

}  // namespace oxbow::inner
