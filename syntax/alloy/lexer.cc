#include "syntax/alloy/lexer.h"

#include <algorithm>
#include <array>

#include "syntax/alloy/foreign.h"
#include "syntax/alloy/spelling.h"
#include "syntax/scan.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

// What a byte begins. `kOther` is everything that configs have few of.
enum class Start : std::uint8_t { kOther, kBlank, kNewline, kWord, kQuote, kSingle, kEquals, kDot, kBrace };

struct ByteClass {
  Start start;
  TokenKind kind;
};

constexpr std::array<ByteClass, 256> kByteClasses = [] {
  std::array<ByteClass, 256> classes{};
  classes.fill({Start::kOther, kUnknown});
  for (std::size_t letter = 'a'; letter <= 'z'; ++letter) {
    classes[letter] = classes[letter - 'a' + 'A'] = {Start::kWord};
  }
  classes['_'] = {Start::kWord};
  classes[' '] = classes['\t'] = classes['\r'] = {Start::kBlank};
  classes['\n'] = {Start::kNewline};
  classes['"'] = {Start::kQuote};
  classes['='] = {Start::kEquals, kAssign};
  classes['.'] = {Start::kDot, kDot};
  classes['{'] = {Start::kBrace, kOpenBrace};
  classes['}'] = {Start::kSingle, kCloseBrace};
  classes['['] = {Start::kSingle, kOpenBracket};
  classes[']'] = {Start::kSingle, kCloseBracket};
  classes['('] = {Start::kSingle, kOpenParen};
  classes[')'] = {Start::kSingle, kCloseParen};
  classes[','] = {Start::kSingle, kComma};
  return classes;
}();

class Lexer {
 public:
  explicit Lexer(const Source& source)
      : source_(source), begin_(source.data()), end_(begin_ + source.size()) {
    lexed_.tokens.Room(source.size() / 4 + 16);  // Real configs have a token every 7 bytes.
  }

  Lexed Run() {
    const char* at = begin_ + (source_.text().starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    while ((at = LexCommon(at)) < end_) at = LexRare(at);
    starts_line_ = true;
    Add(kEndOfFile, end_, end_);
    return std::move(lexed_);
  }

 private:
  // The hot loop, with its state in registers. Stops before the first token that it does not cover.
  const char* LexCommon(const char* at) {
    constexpr std::size_t kBatch = 16;
    Token* out = lexed_.tokens.Room(kBatch);
    const Token* const limit = out + lexed_.tokens.spare();
    const char* const begin = begin_;
    std::uint32_t line = line_;
    bool starts_line = starts_line_;
    while (out != limit) {
      const ByteClass& first = kByteClasses[static_cast<unsigned char>(*at)];
      TokenKind kind = first.kind;
      const char* end = at + 1;
      switch (first.start) {
        case Start::kNewline:
          ++line;
          starts_line = true;
          [[fallthrough]];
        case Start::kBlank:
          at = scan::SkipBlanks(end);
          continue;
        case Start::kWord:
          end = scan::SkipWord(end);
          kind = IsAscii(*end) ? KindOfWord({at, end}) : kUnknown;
          break;
        case Start::kQuote:
          end = scan::Find<'"', '\\', '\n'>(end);
          kind = end[0] == '"' && end[1] != '"' ? kString : kUnknown;
          ++end;
          break;
        case Start::kEquals:
          if (*end == '=') kind = kUnknown;
          break;
        case Start::kDot:
          if (IsAsciiDigit(*end) || *end == '.') kind = kUnknown;
          break;
        case Start::kBrace:
          if (*end == '{' || *end == '%') kind = kUnknown;
          break;
        case Start::kSingle:
        case Start::kOther:
          break;
      }
      if (kind == kUnknown) [[unlikely]] {
        break;
      }
      const Range range{static_cast<std::uint32_t>(at - begin), static_cast<std::uint32_t>(end - begin)};
      *out++ = {range, line, kind, starts_line, true, Flaw::kNone};
      starts_line = false;
      at = end + (*end == ' ' ? 1 : 0);
    }
    lexed_.tokens.SetEnd(out);
    line_ = line;
    starts_line_ = starts_line;
    return at;
  }

  // Lexes one token or comment of any kind.
  const char* LexRare(const char* at) {
    switch (*at) {
      case ' ':
      case '\t':
      case '\r':
      case '\n':
        return at;
      case '"':
        return LexString(at);
      case '`':
        return LexRawString(at);
      case '/':
        if (at[1] == '/') return LexLineComment(at);
        if (at[1] == '*') return LexBlockComment(at);
        break;
      case '.':
        if (IsAsciiDigit(at[1])) return LexNumber(at);
        break;
      default:
        if (IsAsciiDigit(*at)) return LexNumber(at);
        if (const std::size_t length = IdentifierLength(Rest(at)); length > 0)
          return LexWord(at, at + length);
    }
    return LexSymbol(at);
  }

  const char* LexSymbol(const char* at) {
    if (MayStartForeignText(Rest(at), lexed_.tokens.empty() ? kEndOfFile : lexed_.tokens.back().kind)) {
      return LexForeign(at);
    }
    if (const Symbol symbol = ReadSymbol(Rest(at)); symbol.kind != kUnknown) {
      return Add(symbol.kind, at, at + symbol.size);
    }
    return LexForeign(at);
  }

  // An invisible character inside a name must not split it.
  const char* LexWord(const char* start, const char* end) {
    while (!IsAscii(*end)) {
      const Character next = FirstCharacter(Rest(end));
      const Lookalike* lookalike = FindLookalike(next.code_point);
      if (lookalike == nullptr || lookalike->ascii != 0) break;
      lexed_.lookalikes.push_back(Offset(end));
      end += next.size;
      end += IdentifierLength(Rest(end));
    }
    return Add(KindOfWord({start, end}), start, end, std::all_of(start, end, IsAscii));
  }

  const char* LexNumber(const char* start) {
    const auto skip_digits = [](const char* at) {
      while (IsAsciiDigit(*at)) ++at;
      return at;
    };
    const char* const whole = skip_digits(start);
    const char* end = *whole == '.' ? skip_digits(whole + 1) : whole;
    if (*end == 'e' || *end == 'E') {
      const char* const digits = end + (end[1] == '+' || end[1] == '-' ? 2 : 1);
      if (IsAsciiDigit(*digits)) end = skip_digits(digits);
    }
    const bool runs_on = IsAsciiWordByte(*end) || (end[0] == '.' && IsAsciiDigit(end[1])) ||
                         (!IsAscii(*end) && IdentifierLength(Rest(end)) > 0);
    if (runs_on) return AddForeign(ReadBareText(Context(), Offset(start)));
    return Add(end == whole ? kInteger : kFloat, start, end);
  }

  const char* LexString(const char* start) {
    if (Rest(start).starts_with(R"(""")")) return LexForeign(start);
    bool plain = true;
    Flaw flaw = Flaw::kNone;
    const char* at = start + 1;
    while (*(at = scan::Find<'"', '\\', '\n'>(at)) != '"') {
      if (*at == '\n' || at == end_) return AddForeign(ReadUnclosedString(Context(), Offset(start)));
      if (*at == '\\') {
        const Escape escape = ReadEscape(Rest(at));
        if (!escape.valid()) flaw = Flaw::kMalformed;
        at += escape.size;
      } else {
        plain = false;
        at = SkipCharacter(at);
      }
    }
    return Add(kString, start, at + 1, plain, flaw);
  }

  const char* LexRawString(const char* start) {
    std::uint32_t line_ends = 0;
    bool plain = true;
    const char* at = start + 1;
    while (*(at = scan::Find<'`', '\n'>(at)) != '`') {
      if (at == end_) return AddForeign(ReadUnclosedRawString(Context(), Offset(start)));
      plain = false;
      line_ends += *at == '\n' ? 1U : 0U;
      at = SkipCharacter(at);
    }
    Add(kRawString, start, at + 1, plain);
    line_ += line_ends;
    return at + 1;
  }

  const char* LexLineComment(const char* start) {
    const char* end = start;
    while (*(end = scan::Find<'\n'>(end)) != '\n' && end != end_) end = SkipCharacter(end);
    while (end[-1] == '\r') --end;
    return AddComment(start, end, 0);
  }

  const char* LexBlockComment(const char* start) {
    const std::size_t closer = Rest(start).find("*/", 2);
    const bool closed = closer != std::string_view::npos;
    const char* const end = closed ? start + closer + 2 : end_;
    if (IsGlob(Context(), Offset(start), Offset(end), closed)) {
      return AddForeign(ReadBareText(Context(), Offset(start)));
    }
    if (!closed) lexed_.has_bad_trivia = true;
    for (const char* at = start; at < end;) at = SkipCharacter(at);
    return AddComment(start, end, static_cast<std::uint32_t>(std::count(start, end, '\n')));
  }

  const char* LexForeign(const char* at) {
    const Foreign foreign = ReadForeign(Context(), Offset(at));
    if (foreign.is_lookalike) lexed_.lookalikes.push_back(Offset(at));
    return AddForeign(foreign);
  }

  const char* AddForeign(const Foreign& foreign) {
    const char* const start = begin_ + foreign.range.start;
    const char* const end = begin_ + foreign.range.end;
    const auto line_ends = static_cast<std::uint32_t>(std::count(start, end, '\n'));
    for (const char* at = start; at < end && !foreign.is_lookalike;) at = SkipCharacter(at);
    if (foreign.role == Foreign::Role::kBlank) return end;
    if (foreign.role == Foreign::Role::kComment) {
      lexed_.has_bad_trivia = true;
      return AddComment(start, end, line_ends);
    }
    // Bare text takes back the tokens that it began with.
    while (!lexed_.tokens.empty() && lexed_.tokens.back().range.start >= foreign.range.start) {
      starts_line_ = lexed_.tokens.back().starts_line;
      lexed_.tokens.Truncate(lexed_.tokens.size() - 1);
    }
    Add(foreign.kind, start, end, false, IsString(foreign.kind) ? Flaw::kMalformed : Flaw::kNone);
    line_ += line_ends;
    return end;
  }

  const char* SkipCharacter(const char* at) {
    if (IsAscii(*at) && *at != '\0') return at + 1;
    const Character next = FirstCharacter(Rest(at));
    if (!next.valid || IsForbidden(next.code_point)) lexed_.has_bad_trivia = true;
    return at + next.size;
  }

  const char* Add(TokenKind kind, const char* start, const char* end, bool plain = true,
                  Flaw flaw = Flaw::kNone) {
    lexed_.tokens.Append({{Offset(start), Offset(end)}, line_, kind, starts_line_, plain, flaw});
    starts_line_ = false;
    return end;
  }

  const char* AddComment(const char* start, const char* end, std::uint32_t line_ends) {
    const auto next_token = static_cast<TokenId>(lexed_.tokens.size());
    lexed_.comments.Append({{Offset(start), Offset(end)}, line_, line_ + line_ends, next_token});
    line_ += line_ends;
    starts_line_ = starts_line_ || line_ends > 0;
    return end;
  }

  LexContext Context() {
    return {source_.text(), {lexed_.tokens.begin(), lexed_.tokens.end()}, starts_line_, misses_};
  }
  std::string_view Rest(const char* at) const { return {at, end_}; }
  std::uint32_t Offset(const char* at) const { return static_cast<std::uint32_t>(at - begin_); }

  const Source& source_;
  const char* begin_;
  const char* end_;
  Lexed lexed_;
  std::uint32_t line_ = 1;
  bool starts_line_ = true;
  int misses_ = 0;
};

}  // namespace

Lexed Lex(const Source& source) { return Lexer(source).Run(); }

}  // namespace oxbow::syntax::alloy
