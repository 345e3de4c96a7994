#include "syntax/bloblang/lexer.h"

#include <algorithm>
#include <optional>

#include "syntax/bloblang/spelling.h"
#include "syntax/escapes.h"
#include "syntax/limits.h"
#include "syntax/quotes.h"
#include "syntax/scan.h"
#include "syntax/symbols.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::bloblang {
namespace {

using enum TokenKind;

constexpr std::size_t kNotFound = std::string_view::npos;

// Of a string whose quote is at `at`: its closing quote, or else the end of the line.
const char* FindStringEnd(const char* at, const char* end) {
  for (++at; at < end && *at != '"' && *at != '\n'; ++at) {
    if (*at == '\\' && (at[1] == '"' || at[1] == '\\')) ++at;
  }
  return at;
}

// In `1.5 = x` the number is a path.
bool StartsTarget(const char* at, const char* end) {
  while (*at == '.') {
    const char* const segment = at + 1;
    at = *segment == '"' ? std::min(FindStringEnd(segment, end) + 1, end) : scan::SkipWord(segment);
  }
  while (*at == ' ' || *at == '\t') ++at;
  return at[0] == '=' && at[1] != '=' && at[1] != '>';
}

// What a reader takes for part of a name: a letter of any script, or a character that shows as nothing.
bool JoinsName(char32_t code_point) {
  const Lookalike* lookalike = FindLookalike(code_point);
  return lookalike != nullptr ? lookalike->ascii == 0 : IsLetter(code_point) || IsDigit(code_point);
}

class Lexer {
 public:
  explicit Lexer(const Source& source) : begin_(source.data()), end_(begin_ + source.size()) {
    lexed_.tokens.Room(source.size() / 3);
  }

  Lexed Run() {
    const char* at = begin_ + ByteOrderMarkSize(Rest(begin_));
    while (at < end_) at = LexNext(at);
    starts_line_ = true;
    Add(kEndOfFile, end_, 0);
    return std::move(lexed_);
  }

 private:
  const char* LexNext(const char* at) {
    switch (*at) {
      case '\n':
        ++line_;
        starts_line_ = true;
        return at + 1;
      case '\r':
        if (at[1] != '\n') lexed_.bare_returns.push_back(Offset(at));
        return at + 1;
      case ' ':
      case '\t':
        return at + 1;
      case '#':
        return LexLineComment(at);
      case '"':
        return Rest(at).starts_with(kRawQuote) ? LexRawString(at) : LexString(at);
      case '/':
        if (at[1] == '/') return LexLineComment(at);
        return at[1] == '*' ? AddComment(at, Through(at, 2, "*/").value_or(end_)) : Add(kSlash, at, 1);
      case '-':
        if (starts_line_ && Rest(at).starts_with("-- ")) return LexLineComment(at);
        return at[1] == '>' ? Add(kArrow, at, 2) : Add(kMinus, at, 1);
      case '$':
        return at[1] == '{' ? LexPlaceholder(at) : Add(kDollar, at, 1);
      case ':':
        return at[1] == '/' && at[2] == '/' && Follows(kIdentifier, at) ? LexUrl(at) : Add(kColon, at, 1);
      default:
        return IsAsciiWordByte(*at) ? LexWord(at) : LexSymbol(at);
    }
  }

  const char* LexSymbol(const char* at) {
    if (at[0] == '=' && at[1] == '>') return Add(kFatArrow, at, 2);
    if (const Symbol symbol = ReadSymbol(Rest(at)); symbol.kind != kUnknown) {
      return Add(symbol.kind, at, symbol.size);
    }
    constexpr std::string_view kBytes = "|@;?";
    constexpr TokenKind kKinds[] = {kPipe, kAt, kSemicolon, kQuestion};
    if (const std::size_t index = kBytes.find(*at); index != kNotFound) return Add(kKinds[index], at, 1);
    return LexForeign(at);
  }

  const char* LexWord(const char* start) {
    const char* const end = scan::SkipWord(start);
    if (!IsAscii(*end) && JoinsName(FirstCharacter(Rest(end)).code_point)) return LexForeignName(start);
    const std::string_view word(start, end);
    const bool is_name = (!lexed_.tokens.empty() && lexed_.tokens.back().kind == kDot) ||
                         Follows(kDollar, start) || Follows(kAt, start);
    if (is_name) return Add(kIdentifier, start, word.size());
    if (!std::ranges::all_of(word, IsAsciiDigit)) return Add(KindOfWord(word), start, word.size());
    const bool may_be_target = starts_line_ || lexed_.tokens.back().kind == kOpenBrace;
    if (end[0] != '.' || !IsAsciiDigit(end[1]) || (may_be_target && StartsTarget(end, end_))) {
      return Add(kInteger, start, word.size());
    }
    const std::string_view fraction(end + 1, scan::SkipWord(end + 1));
    return Add(std::ranges::all_of(fraction, IsAsciiDigit) ? kFloat : kBareText, start,
               word.size() + 1 + fraction.size());
  }

  const char* LexForeignName(const char* start) {
    const char* end = start;
    while (!IsAscii(*(end = scan::SkipWord(end)))) {
      const Character next = FirstCharacter(Rest(end));
      if (!JoinsName(next.code_point)) break;
      end += next.size;
    }
    return AddAny(kIdentifier, start, end, Flaw::kMalformed);
  }

  const char* LexString(const char* start) {
    const char* const end = FindStringEnd(start, end_);
    if (*end != '"') return LexUnclosedString(start, end);
    const std::string_view content(start + 1, end);
    Flaw flaw = Flaw::kNone;
    for (std::size_t at = 0; (at = content.find('\\', at)) != kNotFound;) {
      const Escape escape = ReadEscape(content.substr(at));
      if (!escape.valid()) flaw = Flaw::kMalformed;
      at += escape.size;
    }
    return AddAny(kString, start, end + 1, flaw);
  }

  // It is meant to span lines if the next quote ends a value, and no statement lies between.
  const char* LexUnclosedString(const char* start, const char* line_end) {
    const std::optional<const char*> end = Through(line_end, 0, "\"");
    const bool spans_lines = end && NearbyLine(Rest(*end)).find_first_not_of(" ,)]}") == kNotFound &&
                             std::string_view(line_end, *end).find(" = ") == kNotFound;
    return spans_lines ? AddAny(kString, start, *end, Flaw::kMalformed) : LexCutString(start);
  }

  const char* LexCutString(const char* start) {
    const std::size_t size = UnclosedLength(NearbyLine(Rest(start)), Language::kBloblang);
    return AddAny(kString, start, start + std::max(size, ForeignQuoteLength(Rest(start))), Flaw::kMalformed);
  }

  const char* LexRawString(const char* start) {
    const std::size_t closer = Rest(start).find(kRawQuote, kRawQuote.size());
    if (closer == kNotFound) return AddAny(kRawString, start, end_, Flaw::kMalformed);
    return AddAny(kRawString, start, start + closer + kRawQuote.size());
  }

  const char* LexLineComment(const char* start) {
    std::string_view text = Rest(start).substr(0, Rest(start).find('\n'));
    const char* const line_end = text.data() + text.size();
    while (text.ends_with('\r')) text.remove_suffix(1);
    AddComment(start, start + text.size());
    return line_end;
  }

  // `${NAME}`, `${NAME:default}` or `${! expression }`.
  const char* LexPlaceholder(const char* start) {
    const std::string_view line = MaySearch() ? NearbyLine(Rest(start)) : "";
    int depth = 0;
    for (const char& byte : line) {
      if (byte == '{') ++depth;
      if (byte == '}' && --depth == 0) return AddAny(kPlaceholder, start, &byte + 1);
    }
    ++misses_;
    return Add(kPlaceholder, start, 2);
  }

  // Takes back the scheme.
  const char* LexUrl(const char* colon) {
    const Token scheme = lexed_.tokens.back();
    lexed_.tokens.Truncate(lexed_.tokens.size() - 1);
    starts_line_ = scheme.starts_line;
    const std::size_t size = std::min(Rest(colon).find_first_of(" \t\r\n,)]}"), Rest(colon).size());
    return AddAny(kBareText, begin_ + scheme.range.start, colon + size);
  }

  const char* LexForeign(const char* at) {
    const std::string_view text = Rest(at);
    for (const std::string_view quote : {"'''", "```", "`"}) {
      if (!text.starts_with(quote)) continue;
      return AddAny(kString, at, Through(at, quote.size(), quote).value_or(at + quote.size()),
                    Flaw::kMalformed);
    }
    if (ForeignQuoteLength(text) > 0) {
      const std::size_t size = MaySearch() ? ForeignQuotedLength(text) : 0;
      if (size > 0) return AddAny(kString, at, at + size, Flaw::kMalformed);
      ++misses_;
      return LexCutString(at);
    }
    const Character first = FirstCharacter(text);
    if (const Lookalike* lookalike = FindLookalike(first.code_point)) {
      const bool is_blank = lookalike->ascii == ' ' || lookalike->ascii == 0;
      const TokenKind kind = lookalike->ascii == ':' ? kColon : ReadSymbol({&lookalike->ascii, 1}).kind;
      if (is_blank || kind != kUnknown) lexed_.lookalikes.push_back(Offset(at));
      return is_blank ? at + first.size : AddAny(kind, at, at + first.size);
    }
    if (!IsAscii(*at) && JoinsName(first.code_point)) return LexForeignName(at);
    return AddAny(kUnknown, at, at + first.size);
  }

  // Searches for a closing mark that fail are rationed, to keep lexing linear.
  bool MaySearch() const { return misses_ <= kMaxDiagnostics; }

  // The end of the first `mark` that lies at least `from` bytes after `at`.
  std::optional<const char*> Through(const char* at, std::size_t from, std::string_view mark) {
    const std::size_t found = MaySearch() ? Rest(at).find(mark, from) : kNotFound;
    if (found != kNotFound) return at + found + mark.size();
    ++misses_;
    return std::nullopt;
  }

  bool Follows(TokenKind kind, const char* at) {
    return !lexed_.tokens.empty() && lexed_.tokens.back().kind == kind &&
           lexed_.tokens.back().range.end == Offset(at);
  }

  // For ASCII on one line.
  const char* Add(TokenKind kind, const char* start, std::size_t size) {
    lexed_.tokens.Append({Range::At(Offset(start), size), line_, kind, starts_line_, true, Flaw::kNone});
    starts_line_ = false;
    return start + size;
  }

  const char* AddAny(TokenKind kind, const char* start, const char* end, Flaw flaw = Flaw::kNone) {
    Add(kind, start, static_cast<std::size_t>(end - start));
    lexed_.tokens.back().plain = Pass(start, end);
    lexed_.tokens.back().flaw = flaw;
    return end;
  }

  const char* AddComment(const char* start, const char* end) {
    const std::uint32_t line = line_;
    Pass(start, end);
    lexed_.comments.Append(
        {{Offset(start), Offset(end)}, line, line_, static_cast<TokenId>(lexed_.tokens.size())});
    starts_line_ = starts_line_ || line_ > line;
    return end;
  }

  // Counts the lines of a text. True if it is ASCII on one line.
  bool Pass(const char* start, const char* end) {
    const auto line_ends = static_cast<std::uint32_t>(std::count(start, end, '\n'));
    const bool ascii = std::all_of(start, end, IsAscii);
    line_ += line_ends;
    lexed_.has_non_ascii = lexed_.has_non_ascii || !ascii;
    return ascii && line_ends == 0;
  }

  std::string_view Rest(const char* at) const { return {at, end_}; }
  std::uint32_t Offset(const char* at) const { return static_cast<std::uint32_t>(at - begin_); }

  const char* begin_;
  const char* end_;
  Lexed lexed_;
  std::uint32_t line_ = 1;
  bool starts_line_ = true;
  std::size_t misses_ = 0;
};

}  // namespace

Lexed Lex(const Source& source) { return Lexer(source).Run(); }

}  // namespace oxbow::syntax::bloblang
