// Text inside other text.
#include "eval/bloblang/library/rows.h"
#include "eval/bytes/binary_text.h"
#include "eval/printf/printf_scalars.h"
#include "eval/text/html.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

// What stands between two of `quote`, which is `"` or `'`.
std::optional<std::string> ReadEscaped(std::string_view inside, char quote) {
  std::string bytes;
  std::size_t characters = 0;
  for (Cursor cursor(inside); !cursor.at_end(); ++characters) {
    if (cursor.Peek() == quote || cursor.Peek() == '\n') return std::nullopt;
    if (cursor.Peek() != '\\') {
      const syntax::Character next = syntax::FirstCharacter(cursor.rest());
      syntax::AppendUtf8(next.code_point, bytes);
      cursor.Skip(next.size);
    } else if (cursor.Take("\\'") || cursor.Take("\\\"")) {
      if (inside[cursor.offset() - 1] != quote) return std::nullopt;
      bytes += quote;
    } else {
      const syntax::Escape escape = syntax::ReadEscape(cursor.rest());
      if (!escape.valid()) return std::nullopt;
      bytes += syntax::Unescape(cursor.rest().substr(0, escape.size));
      cursor.Skip(escape.size);
    }
    RequireWeight(bytes.size());
  }
  if (quote == '\'' && characters > 1) return std::nullopt;
  return bytes;
}

Result UnquoteText(const Call& call) {
  const std::string_view text = call.target().string();
  const char quote = text.size() >= 2 && text.front() == text.back() ? text.front() : '\0';
  if (quote == '`' && text.find('`', 1) == text.size() - 1)
    return Value::String(ReplaceText(syntax::Unquoted(text), "\r", ""));
  if (quote == '"' || quote == '\'') {
    if (std::optional<std::string> bytes = ReadEscaped(syntax::Unquoted(text), quote))
      return Value::String(std::move(*bytes));
  }
  return Fail(Compose("{} is not one quoted string with valid escapes", syntax::Cite(text)));
}

constexpr Builtin kEscapingRows[] = {
    {.name = "escape_html",
     .target = kString,
     .summary = "Escapes `<`, `>`, `&` and both quotes.",
     .example = {R"(root = "a < b".escape_html())", R"("a &lt; b")"},
     .run = ConvertText<EscapeHtml>},
    {.name = "escape_url_path",
     .target = kString,
     .summary = "Percent-encodes one step of a URL's path.",
     .example = {R"(root = "a b/c".escape_url_path())", R"("a%20b%2Fc")"},
     .run = [](const Call& call) -> Result {
       return Value::String(EncodePercents(call.target().string(), "$&+:=@"));
     }},
    {.name = "escape_url_query",
     .target = kString,
     .summary = "Percent-encodes a key or a value of a URL's query. A space becomes `+`.",
     .example = {R"(root = "a b&c".escape_url_query())", R"("a+b%26c")"},
     .run = ConvertText<EncodeUrl>},
    {.name = "quote",
     .target = kString,
     .summary = "The text in double quotes, with Go's escapes.",
     .example = {R"(root = "a\tb".quote())", R"("\"a\\tb\"")"},
     .run = [](const Call& call) -> Result {
       return Value::String(*PrintString({.verb = 'q'}, call.target().string()));
     }},
    {.name = "unescape_html",
     .target = kString,
     .summary = "Reads numeric references, and the names of HTML 4. The names that HTML 5 added, `&apos;` "
                "aside, stay as they are.",
     .example = {R"(root = "caf&eacute; &#38; bar".unescape_html())", R"("café & bar")"},
     .run = ConvertText<UnescapeHtml>},
    {.name = "unescape_url_path",
     .target = kString,
     .summary = "Undoes percent-encoding.",
     .example = {R"(root = "a%20b+c".unescape_url_path())", R"("a b+c")"},
     .run = ConvertText<DecodePercents>},
    {.name = "unescape_url_query",
     .target = kString,
     .summary = "Undoes percent-encoding, and reads `+` as a space.",
     .example = {R"(root = "a%20b+c".unescape_url_query())", R"("a b c")"},
     .run = ConvertText<DecodeUrl>},
    {.name = "unquote",
     .target = kString,
     .summary = "What a Go string or character literal stands for.",
     .example = {R"(root = "\"a\\tb\"".unquote())", R"("a\tb")"},
     .run = UnquoteText},
};

}  // namespace

std::span<const Builtin> EscapingRows() { return kEscapingRows; }

}  // namespace oxbow::eval::bloblang::library
