#include "syntax/alloy/lexer.h"

#include <algorithm>

#include "syntax/alloy/common_tokens.h"
#include "syntax/alloy/foreign.h"
#include "syntax/alloy/spelling.h"
#include "syntax/scan.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

class Lexer {
 public:
  explicit Lexer(const Source& source)
      : source_(source), begin_(source.data()), end_(begin_ + source.size()) {
    // Real configs have a token every 7 bytes. A short text fits the allocator's fastest size.
    lexed_.tokens.Room(std::max<std::size_t>(source.size() / 4, scan::kBlockSize));
  }

  Lexed Run() {
    const char* at = begin_ + ByteOrderMarkSize(source_.text());
    while (at < end_ && (at = LexCommonTokens(source_, at, state_, lexed_.tokens)) < end_) at = LexRare(at);
    state_.starts_line = true;
    Add(kEndOfFile, end_, end_);
    return std::move(lexed_);
  }

 private:
  // Lexes one token or comment of any kind.
  const char* LexRare(const char* at) {
    switch (*at) {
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
    if (MayStartForeignText(Rest(at), lexed_.tokens.empty() ? kEndOfFile : lexed_.tokens.back().kind,
                            state_.starts_line)) {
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
    state_.line += line_ends;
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
      state_.starts_line = lexed_.tokens.back().starts_line;
      lexed_.tokens.Truncate(lexed_.tokens.size() - 1);
    }
    Add(foreign.kind, start, end, false, IsString(foreign.kind) ? Flaw::kMalformed : Flaw::kNone);
    state_.line += line_ends;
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
    lexed_.tokens.Append({{Offset(start), Offset(end)}, state_.line, kind, state_.starts_line, plain, flaw});
    state_.starts_line = false;
    return end;
  }

  const char* AddComment(const char* start, const char* end, std::uint32_t line_ends) {
    const auto next_token = static_cast<TokenId>(lexed_.tokens.size());
    lexed_.comments.Append({{Offset(start), Offset(end)}, state_.line, state_.line + line_ends, next_token});
    state_.line += line_ends;
    state_.starts_line = state_.starts_line || line_ends > 0;
    return end;
  }

  LexContext Context() {
    return {source_.text(), {lexed_.tokens.begin(), lexed_.tokens.end()}, state_.starts_line, misses_};
  }
  std::string_view Rest(const char* at) const { return {at, end_}; }
  std::uint32_t Offset(const char* at) const { return static_cast<std::uint32_t>(at - begin_); }

  const Source& source_;
  const char* begin_;
  const char* end_;
  Lexed lexed_;
  LineState state_;
  int misses_ = 0;
};

}  // namespace

Lexed Lex(const Source& source) { return Lexer(source).Run(); }

}  // namespace oxbow::syntax::alloy
