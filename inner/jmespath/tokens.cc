#include "inner/jmespath/tokens.h"

#include <charconv>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/text/reading.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::jmespath {
namespace {

struct Mark {
  std::string_view written;
  bool is_original = true;
  std::string_view ascii = written;
};

// The longer first.
constexpr Mark kMarks[] = {
    {"."},
    {"[?"},
    {"[]"},
    {"["},
    {"]"},
    {"||"},
    {"&&"},
    {"=="},
    {"!="},
    {"<="},
    {">="},
    {"*"},
    {","},
    {":"},
    {"{"},
    {"}"},
    {"("},
    {")"},
    {"@"},
    {"|"},
    {"&"},
    {"!"},
    {"<"},
    {">"},
    {"//", false},
    {"/", false},
    {"%", false},
    {"+", false},
    {"-", false},
    {"$", false},
    {"=", false},
    {"\u2212", false, "-"},
    {"\u00D7", false, "x"},
    {"\u00F7", false, "/"},
};

class Lexer {
 public:
  Lexer(std::string_view text, JmesPath::Edition edition)
      : text_(text), cursor_(text), is_community_(edition == JmesPath::Edition::kCommunity) {}

  Token Next() {
    cursor_.SkipSpace();
    start_ = cursor_.offset();
    Token token = cursor_.at_end() ? Token{} : Read();
    token.range = range();
    return token;
  }

 private:
  syntax::Range range() const { return syntax::Range::At(start_, cursor_.offset() - start_); }

  Token Read() {
    const char first = cursor_.Peek();
    const char second = cursor_.rest().size() > 1 ? cursor_.rest()[1] : '\0';
    if (syntax::IsAsciiDigit(first) || (first == '-' && syntax::IsAsciiDigit(second))) return ReadNumber();
    if (syntax::IsAsciiWordByte(first))
      return {.kind = Token::Kind::kName, .text = std::string(cursor_.TakeWhile(syntax::IsAsciiWordByte))};
    if (first == '$' && syntax::IsAsciiWordByte(second) && is_community_) {
      cursor_.Skip(1);
      return {.kind = Token::Kind::kVariable,
              .text = std::string(cursor_.TakeWhile(syntax::IsAsciiWordByte))};
    }
    if (first == '\'')
      return {.kind = Token::Kind::kLiteral,
              .value = eval::Value::String(TakeQuoted(is_community_ ? "'\\" : "'"))};
    if (first == '`')
      return {.kind = Token::Kind::kLiteral,
              .value = ReadJson(TakeQuoted("`"), "backticks hold JSON; write a string as in `'text'`")};
    if (first == '"') {
      const eval::Value name = ReadJson('"' + TakeQuoted("") + '"', "a quoted key has the escapes of JSON");
      return {.kind = Token::Kind::kQuotedName, .text = std::string(name.string())};
    }
    for (const Mark& mark : kMarks) {
      if ((mark.is_original || is_community_) && cursor_.Take(mark.written))
        return {.kind = Token::Kind::kMark, .text = std::string(mark.ascii)};
    }
    const std::string found = cursor_.DescribeNext();
    cursor_.Skip(syntax::FirstCharacter(cursor_.rest()).size);
    RefuseAt(text_, range(), Compose("unexpected {}", found),
             first == '\\'
                 ? "a key in double quotes needs no other escapes than those of the string around it"
                 : "");
  }

  Token ReadNumber() {
    cursor_.Take('-');
    cursor_.TakeDigits();
    std::int64_t number = 0;
    if (std::from_chars(text_.data() + start_, text_.data() + cursor_.offset(), number).ec != std::errc())
      RefuseAt(text_, range(), "this index is too large");
    return {.kind = Token::Kind::kNumber, .value = eval::Value::Int(number)};
  }

  // What is inside the quotes. A backslash is dropped only before one of `escaped`.
  std::string TakeQuoted(std::string_view escaped) {
    const char quote = cursor_.Peek();
    std::string inside;
    for (cursor_.Skip(1); !cursor_.Take(quote); cursor_.Skip(1)) {
      if (cursor_.at_end())
        Refuse(syntax::Range::At(start_, 1), "invalid JMESPath: this quote is never closed", "close it");
      if (cursor_.Peek() == '\\' && cursor_.rest().size() > 1) {
        const bool is_escape = syntax::IsOneOf(cursor_.rest()[1], escaped);
        if (!is_escape) inside += '\\';
        if (!is_escape && quote == '\'') continue;
        cursor_.Skip(1);
      }
      inside += cursor_.Peek();
    }
    return inside;
  }

  eval::Value ReadJson(const std::string& json, std::string help) const {
    try {
      return eval::ParseJson(json, eval::JsonNumbers::kFloats);
    } catch (const eval::Failure&) {
      Refuse(range(), Compose("invalid JMESPath: {} is not JSON", syntax::Cite(json)), std::move(help));
    }
  }

  std::string_view text_;
  eval::Cursor cursor_;
  bool is_community_;
  std::size_t start_ = 0;
};

bool MayBeInKey(char byte) { return !syntax::IsOneOf(byte, ".[]{}()|&,'\"`=!<>*\\\t\r\n"); }

}  // namespace

std::vector<Token> Tokenize(std::string_view text, JmesPath::Edition edition) {
  std::vector<Token> tokens;
  Lexer lexer(text, edition);
  do {
    tokens.push_back(lexer.Next());
  } while (tokens.back().kind != Token::Kind::kEnd);
  return tokens;
}

syntax::Range KeyAround(std::string_view text, std::size_t offset) {
  std::size_t start = offset;
  std::size_t end = offset;
  while (end < text.size() && MayBeInKey(text[end])) ++end;
  while (start > 0 && MayBeInKey(text[start - 1])) --start;
  while (start < end && text[start] == ' ') ++start;
  while (start < end && text[end - 1] == ' ') --end;
  return syntax::Range::At(start, end - start);
}

void RefuseAt(std::string_view text, syntax::Range range, std::string_view message, std::string help) {
  const syntax::Range around = KeyAround(text, range.start);
  const std::string_view key = text.substr(around.start, around.size());
  const bool is_step = (around.start == 0 || text[around.start - 1] == '.') &&
                       (around.end == text.size() || syntax::IsOneOf(text[around.end], ".["));
  if (!is_step || range.size() == 0 || around.end < range.end)
    Refuse(range, Compose("invalid JMESPath: {}", message), std::move(help));
  Refuse(around, Compose("invalid JMESPath: the key {} needs double quotes", syntax::Cite(key)),
         Compose("only letters, digits and `_` can go without quotes, and no digit first: write {}",
                 syntax::Cite(Compose("\"{}\"", key))),
         Compose("\"{}\"", key));
}

}  // namespace oxbow::inner::jmespath
