#include "syntax/alloy/lexer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "syntax/alloy/foreign.h"
#include "syntax/alloy/spelling.h"
#include "syntax/scan.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

// The common tokens, by their first byte. All else is `kUnknown`.
constexpr std::array<TokenKind, 256> kKindByFirstByte = [] {
  std::array<TokenKind, 256> kinds{};
  kinds.fill(kUnknown);
  for (std::size_t letter = 'a'; letter <= 'z'; ++letter)
    kinds[letter] = kinds[letter - 'a' + 'A'] = kIdentifier;
  for (std::size_t digit = '0'; digit <= '9'; ++digit) kinds[digit] = kInteger;
  kinds['_'] = kIdentifier;
  kinds['-'] = kMinus;
  kinds['"'] = kString;
  kinds['='] = kAssign;
  kinds[','] = kComma;
  kinds['.'] = kDot;
  kinds['('] = kOpenParen;
  kinds[')'] = kCloseParen;
  kinds['['] = kOpenBracket;
  kinds[']'] = kCloseBracket;
  kinds['{'] = kOpenBrace;
  kinds['}'] = kCloseBrace;
  return kinds;
}();

// For each byte, the punctuation that it turns into something longer, as bits from `kMinus` up.
constexpr unsigned Bit(TokenKind kind) {
  return 1U << (static_cast<unsigned>(kind) - static_cast<unsigned>(kMinus));
}
constexpr std::array<std::uint16_t, 256> kExtends = [] {
  std::array<std::uint16_t, 256> extends{};
  for (std::size_t digit = '0'; digit <= '9'; ++digit) extends[digit] = Bit(kDot);
  extends['.'] = Bit(kDot);
  extends['='] = Bit(kAssign);
  extends['{'] = extends['%'] = Bit(kOpenBrace);
  return extends;
}();

// Unlike a word's length, this is easy for the CPU to predict.
bool MayBeKeyword(const char* word) {
  return std::memcmp(word, "true", 4) == 0 || std::memcmp(word, "fals", 4) == 0 ||
         std::memcmp(word, "null", 4) == 0;
}

class Lexer {
 public:
  explicit Lexer(const Source& source)
      : source_(source), begin_(source.data()), end_(begin_ + source.size()) {
    // Real configs have a token every 7 bytes. A short text fits the allocator's fastest size.
    lexed_.tokens.Room(std::max<std::size_t>(source.size() / 4, scan::kBlockSize));
  }

  Lexed Run() {
    const char* at = begin_ + ByteOrderMarkSize(source_.text());
    while (at < end_ && (at = LexCommon(at)) < end_) at = LexRare(at);
    starts_line_ = true;
    Add(kEndOfFile, end_, end_);
    return std::move(lexed_);
  }

 private:
  // The hot loop, with its state in registers. Stops before the first token that it does not cover.
  //
  // It takes where tokens start from a mask, so that the CPU need not wait to learn where the last ended.
  [[gnu::noinline]] const char* LexCommon(const char* block) {
    const char* const begin = begin_;
    std::uint32_t line = line_;
    bool starts_line = starts_line_;
    while (true) {
      Token* out = lexed_.tokens.Room(
          static_cast<std::size_t>(std::min<std::ptrdiff_t>(scan::kBlockSize, end_ - block)));
      const char* end = block;
      const auto [blanks, words] = scan::Classify(block);
      for (std::uint64_t starts = ~(blanks | (words & words << 1)); starts != 0; starts &= starts - 1) {
        const auto index = static_cast<unsigned>(std::countr_zero(starts));
        const char* const at = block + index;
        if (*at == '\n') {
          ++line;
          starts_line = true;
          continue;
        }
        TokenKind kind = kKindByFirstByte[static_cast<unsigned char>(*at)];
        bool covered = false;
        if (kind == kIdentifier) {
          const std::uint64_t word_ends = ~words >> index;
          end = word_ends != 0 ? at + static_cast<unsigned>(std::countr_zero(word_ends))
                               : scan::SkipWord(block + scan::kBlockSize);
          covered = IsAscii(*end);
          if (MayBeKeyword(at)) kind = KindOfWord({at, end});
        } else if (kind == kString) {
          end = scan::Find<'"', '\\', '\n'>(at + 1) + 1;
          covered = end[-1] == '"' && *end != '"';
          // Leaves the closing quote as the lowest start, for the loop to drop.
          starts &= end - block <= scan::kBlockSize ? ~std::uint64_t{0} << (end - 1 - block) : 0;
        } else if (kind == kInteger) {
          for (end = at + 1; IsAsciiDigit(*end);) ++end;
          covered = IsAscii(*end) && !IsAsciiWordByte(*end) && *end != '.';
        } else {
          end = at + 1;
          covered = kind != kUnknown && (kExtends[static_cast<unsigned char>(*end)] & Bit(kind)) == 0;
        }
        if (!covered) [[unlikely]] {
          lexed_.tokens.SetEnd(out);
          line_ = line;
          starts_line_ = starts_line;
          return at;
        }
        const Range range{static_cast<std::uint32_t>(at - begin), static_cast<std::uint32_t>(end - begin)};
        *out++ = {range, line, kind, starts_line, true, Flaw::kNone};
        starts_line = false;
      }
      lexed_.tokens.SetEnd(out);
      block = std::max(block + scan::kBlockSize, end);
    }
  }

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
                            starts_line_)) {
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
