#include "syntax/brackets.h"

#include <array>
#include <limits>
#include <ranges>

#include "syntax/limits.h"

namespace oxbow::syntax {
namespace {

constexpr std::size_t kNoPartner = std::numeric_limits<std::size_t>::max();

struct Bracket {
  Token* token;
  std::uint32_t indent;
  bool opens;
  std::size_t partner = kNoPartner;
};

// The brackets of one kind.
class Pairing {
 public:
  Pairing(std::span<Token> tokens, std::span<const std::uint32_t> indents, TokenKind opener) {
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      const TokenKind kind = tokens[index].kind;
      if ((kind == opener || kind == CloserOf(opener)) && tokens[index].flaw == Flaw::kNone)
        brackets_.push_back({&tokens[index], indents[index], kind == opener});
    }
  }

  bool Blame() {
    std::vector<std::size_t> open;
    bool blamed = false;
    for (std::size_t index = 0; index < brackets_.size(); ++index) {
      if (brackets_[index].opens) {
        open.push_back(index);
      } else if (open.empty()) {
        brackets_[TraceExtraCloser(index)].token->flaw = Flaw::kUnpaired;
        blamed = true;
      } else {
        Pair(open.back(), index);
        open.pop_back();
      }
    }
    for (const std::size_t index : std::views::reverse(open)) {
      brackets_[TraceUnclosed(index)].token->flaw = Flaw::kUnpaired;
    }
    return blamed || !open.empty();
  }

 private:
  void Pair(std::size_t opener, std::size_t closer) {
    brackets_[opener].partner = closer;
    brackets_[closer].partner = opener;
  }

  // Tracing costs up to a pass each, and only so many diagnostics are shown.
  bool MayTrace() { return traces_++ < kMaxDiagnostics; }

  // An inner bracket that lacks its closer takes its parent's, and so on outwards. Gives each back.
  std::size_t TraceUnclosed(std::size_t unclosed) {
    if (!MayTrace()) return unclosed;
    std::size_t limit = brackets_.size();
    for (std::size_t child = unclosed + 1; child < limit; ++child) {
      const std::size_t closer = brackets_[child].partner;
      if (closer == kNoPartner) continue;
      if (closer > child && BelongsToParent(brackets_[unclosed], brackets_[child], brackets_[closer])) {
        Pair(unclosed, closer);
        brackets_[child].partner = kNoPartner;
        unclosed = child;
        limit = closer;
      } else if (closer > child) {
        child = closer;
      }
    }
    return unclosed;
  }

  static bool BelongsToParent(const Bracket& parent, const Bracket& opener, const Bracket& closer) {
    if (!closer.token->starts_line || closer.indent > parent.indent) return false;
    const Token& content = opener.token[1];
    const bool began_inline =
        !content.starts_line && !IsOpener(content.kind) && closer.token[-1].kind != TokenKind::kComma;
    return closer.indent < opener.indent || (began_inline && opener.token->line != parent.token->line);
  }

  // An extra closer takes its parent's opener, and so on outwards. Gives each back.
  std::size_t TraceExtraCloser(std::size_t extra) {
    if (!MayTrace()) return extra;
    std::size_t limit = 0;
    for (std::size_t closer = extra; closer-- > limit;) {
      const std::size_t opener = brackets_[closer].partner;
      if (opener == kNoPartner || opener > closer) continue;
      if (brackets_[opener].indent > brackets_[extra].indent) {
        closer = opener;
      } else if (ClosesTooEarly(brackets_[opener], brackets_[closer], brackets_[extra])) {
        Pair(opener, extra);
        brackets_[closer].partner = kNoPartner;
        extra = closer;
        limit = opener + 1;
      } else {
        break;
      }
    }
    return extra;
  }

  static bool ClosesTooEarly(const Bracket& opener, const Bracket& closer, const Bracket& extra) {
    if (!extra.token->starts_line) return false;
    if (closer.token->line == opener.token->line) {
      return closer.token[1].starts_line && &closer.token[1] != extra.token &&
             (&closer)[1].indent > opener.indent;
    }
    return closer.indent > opener.indent || (!closer.token->starts_line && !IsCloser(closer.token[-1].kind));
  }

  std::vector<Bracket> brackets_;
  std::size_t traces_ = 0;
};

// Where a closer meets an opener of another kind, the counts of the two kinds tell which is at fault.
class Crossings {
 public:
  Crossings(std::span<Token> tokens, std::span<const std::uint32_t> indents)
      : tokens_(tokens), indents_(indents) {
    for (const Token& token : tokens) {
      if (IsOpener(token.kind)) ++Unclosed(token);
      if (IsCloser(token.kind)) --Unclosed(token);
    }
  }

  bool Blame() {
    std::vector<std::size_t> open;
    bool blamed = false;
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
      if (IsOpener(tokens_[index].kind)) open.push_back(index);
      if (!IsCloser(tokens_[index].kind)) continue;
      for (bool done = false; !done;) {
        if (open.empty()) return blamed;
        Token& opener = tokens_[open.back()];
        Token& closer = tokens_[index];
        const bool pair = closer.kind == CloserOf(opener.kind);
        if (!pair && !BlameEither(opener, closer, indents_[open.back()] == indents_[index])) return blamed;
        blamed = blamed || !pair;
        if (pair || opener.flaw != Flaw::kNone) open.pop_back();
        done = pair || closer.flaw != Flaw::kNone;
      }
    }
    return blamed;
  }

 private:
  // `[1, 2}` is one slip of the finger. A brace, or a bracket with lines of its own, is left to indentation.
  bool BlameEither(Token& opener, Token& closer, bool in_line) {
    const bool lacks_closer = Unclosed(opener) > 0;
    const bool lacks_opener = Unclosed(closer) < 0;
    if (lacks_closer && lacks_opener && !in_line) return false;
    if (!lacks_opener && (!lacks_closer || opener.kind == TokenKind::kOpenBrace || (&opener)[1].starts_line))
      return false;
    if (!lacks_closer && (closer.kind == TokenKind::kCloseBrace || closer.starts_line)) return false;
    if (lacks_closer) {
      --Unclosed(opener);
      opener.flaw = Flaw::kUnpaired;
    }
    if (lacks_opener) {
      ++Unclosed(closer);
      closer.flaw = Flaw::kUnpaired;
    }
    return true;
  }

  // The openers of that bracket's kind, less its closers.
  std::ptrdiff_t& Unclosed(const Token& bracket) {
    const TokenKind opener = IsOpener(bracket.kind) ? bracket.kind : OpenerOf(bracket.kind);
    return unclosed_[static_cast<std::size_t>(opener) - static_cast<std::size_t>(TokenKind::kOpenParen)];
  }

  std::span<Token> tokens_;
  std::span<const std::uint32_t> indents_;
  std::array<std::ptrdiff_t, 3> unclosed_{};
};

}  // namespace

TokenRef PastGroup(TokenRef token) {
  std::size_t depth = 0;
  do {
    if (IsOpener(token.kind()) && token.flaw() == Flaw::kNone) ++depth;
    if (IsPairedCloser(token) && depth > 0) --depth;
    token = token.next();
  } while (depth > 0 && !token.Is(TokenKind::kEndOfFile));
  return token;
}

std::vector<std::uint32_t> MeasureIndents(std::string_view text, std::span<const Token> tokens) {
  constexpr std::uint32_t kTabWidth = 4;
  std::vector<std::uint32_t> indents;
  indents.reserve(tokens.size());
  std::uint32_t indent = 0;
  for (const Token& token : tokens) {
    if (token.starts_line) {
      indent = 0;
      const std::size_t line_start = text.substr(0, token.range.start).rfind('\n') + 1;
      for (const char byte : text.substr(line_start, token.range.start - line_start)) {
        indent += byte == '\t' ? kTabWidth - indent % kTabWidth : 1;
      }
    }
    indents.push_back(indent);
  }
  return indents;
}

bool BlameBrackets(std::string_view text, std::span<Token> tokens) {
  const std::vector<std::uint32_t> indents = MeasureIndents(text, tokens);
  bool blamed = Crossings(tokens, indents).Blame();
  for (const TokenKind opener : {TokenKind::kOpenParen, TokenKind::kOpenBracket, TokenKind::kOpenBrace}) {
    blamed = Pairing(tokens, indents, opener).Blame() || blamed;
  }
  return blamed;
}

}  // namespace oxbow::syntax
