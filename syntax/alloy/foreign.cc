#include "syntax/alloy/foreign.h"

#include <algorithm>
#include <optional>
#include <string>

#include "syntax/alloy/spelling.h"
#include "syntax/limits.h"
#include "syntax/quotes.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

constexpr std::size_t kNotFound = std::string_view::npos;

bool MaySearch(const LexContext& context) { return context.misses <= static_cast<int>(kMaxDiagnostics); }

// The length of `text` through the first `mark` at or after `from`; 0 if there is none.
std::size_t Through(const LexContext& context, std::string_view text, std::string_view mark,
                    std::size_t from) {
  const std::size_t found = MaySearch(context) ? text.find(mark, from) : kNotFound;
  if (found != kNotFound) return found + mark.size();
  ++context.misses;
  return 0;
}

bool PrecedesValue(TokenKind kind) {
  return kind == kAssign || kind == kColon || kind == kOpenBracket || kind == kOpenParen || kind == kComma;
}

// Whether a value rather than a key or a name would stand after `tokens`.
bool ExpectsValue(std::span<const Token> tokens) {
  if (tokens.empty() || !PrecedesValue(tokens.back().kind)) return false;
  if (tokens.back().kind != kComma) return true;
  constexpr std::size_t kTokensToLookBack = 256;
  const std::span<const Token> recent = tokens.last(std::min(tokens.size(), kTokensToLookBack));
  int depth = 0;
  for (auto token = recent.rbegin(); token != recent.rend(); ++token) {
    if (IsCloser(token->kind)) ++depth;
    if (IsOpener(token->kind) && depth-- == 0) return token->kind != kOpenBrace;
    if (token->kind == kAssign && depth == 0) return false;
  }
  return true;
}

bool JoinsWord(TokenKind kind) {
  return kind == kIdentifier || IsKeyword(kind) || IsNumber(kind) || kind == kDot ||
         (kind >= kPlus && kind <= kCaret);
}

// The tokens before the run of touching word-like tokens that leads up to `at`.
std::span<const Token> BeforeWord(std::span<const Token> tokens, std::uint32_t at) {
  while (!tokens.empty() && tokens.back().range.end == at && JoinsWord(tokens.back().kind)) {
    at = tokens.back().range.start;
    tokens = tokens.first(tokens.size() - 1);
  }
  return tokens;
}

bool FollowsWord(const LexContext& context, std::uint32_t at) {
  return !context.tokens.empty() && context.tokens.back().range.end == at &&
         JoinsWord(context.tokens.back().kind);
}

bool EndsWord(std::string_view text) {
  if (text.empty() || IsOneOf(text[0], " \t\r\n;")) return true;
  return !IsAscii(text[0]) && FindLookalike(FirstCharacter(text).code_point) != nullptr;
}

// Terraform's `%{ if x }` and `%{~ endif ~}`. `a %{b = 1}` is valid, if odd.
bool StartsDirective(std::string_view text) {
  if (!text.starts_with("%{")) return false;
  const auto past_blanks = [](std::string_view rest) {
    return rest.substr(std::min(rest.find_first_not_of(" \t\r"), rest.size()));
  };
  const std::string_view inside = past_blanks(text.substr(2));
  const std::size_t word = IdentifierLength(inside);
  const std::string_view after = past_blanks(inside.substr(word));
  return word == 0 ? inside.starts_with('~') : !after.starts_with('=') && !after.starts_with('/');
}

// `{{ .Values.x }}`, `{% if x %}`, `{# note #}`, `<%= x %>` and `%{ if x }`.
std::size_t TemplateLength(const LexContext& context, std::string_view text) {
  if (StartsDirective(text)) return Through(context, text, "}", 2);
  if (text.starts_with("{#")) return Through(context, NearbyLine(text), "#}", 2);
  if (text.starts_with("{%")) return Through(context, text, "%}", 2);
  if (text.starts_with("<%")) return Through(context, text, "%>", 2);
  if (!text.starts_with("{{")) return 0;
  // `{{a = 1}}` is a slip for `[{a = 1}]`.
  const std::string_view inside = text.substr(std::min(text.find_first_not_of(" \t\r\n", 2), text.size()));
  const std::size_t key =
      inside.starts_with('"') ? NearbyLine(inside).find('"', 1) + 1 : IdentifierLength(inside);
  const std::string_view after_key =
      inside.substr(std::min(inside.find_first_not_of(' ', key), inside.size()));
  if (key > 0 && after_key.starts_with('=') && !after_key.starts_with("==")) return 0;
  return Through(context, text, "}}", 2);
}

// `$NAME`, `${NAME}` and `$(command)`.
std::size_t VariableLength(const LexContext& context, std::string_view text) {
  if (text.starts_with("${{")) return Through(context, NearbyLine(text), "}}", 3);
  if (text.starts_with("${")) return Through(context, NearbyLine(text), "}", 2);
  if (text.starts_with("$(")) return Through(context, NearbyLine(text), ")", 2);
  const std::size_t name = text.starts_with('$') ? IdentifierLength(text.substr(1)) : 0;
  return name > 0 ? name + 1 : 0;
}

// `<<EOF` through the line that holds only `EOF`.
std::size_t HeredocLength(const LexContext& context, std::string_view text) {
  if (!text.starts_with("<<")) return 0;
  const std::size_t tag_start = std::min(text.substr(0, 8).find_first_not_of("-~'\"", 2), text.size());
  const std::string_view tag = text.substr(tag_start, IdentifierLength(text.substr(tag_start, 64)));
  if (tag.empty()) return 0;
  for (std::size_t end = tag_start + tag.size(); (end = Through(context, text, tag, end)) != 0;) {
    if (text[text.find_last_not_of(" \t", end - tag.size() - 1)] == '\n') return end;
  }
  return 0;
}

std::size_t ForeignStringLength(const LexContext& context, std::string_view text) {
  if (text.starts_with(R"(""")") || text.starts_with("'''")) {
    if (const std::size_t length = Through(context, text, text.substr(0, 3), 3); length > 0) return length;
    return RestOfLine(text).size();
  }
  if (ForeignQuoteLength(text) == 0) return HeredocLength(context, text);
  if (const std::size_t length = MaySearch(context) ? ForeignQuotedLength(text) : 0; length > 0)
    return length;
  ++context.misses;
  return 0;
}

std::size_t ForeignCommentLength(const LexContext& context, std::string_view text) {
  if (text.starts_with("<!--")) return Through(context, text, "-->", 4);
  const bool ini_style =
      text.starts_with(';') && context.starts_line && text.size() > 1 && !IsOneOf(text[1], "\r\n");
  return text.starts_with('#') || ini_style ? RestOfLine(text).size() : 0;
}

std::optional<Foreign> ReadLookalike(std::string_view text, std::uint32_t at) {
  const Character first = FirstCharacter(text);
  const Range range = Range::At(at, first.size);
  const Lookalike* lookalike = FindLookalike(first.code_point);
  if (text[0] == '\f' || text[0] == '\v' || (lookalike != nullptr && (lookalike->ascii & ~' ') == 0)) {
    return Foreign{.range = range, .role = Foreign::Role::kBlank, .is_lookalike = true};
  }
  if (lookalike == nullptr) return std::nullopt;
  const Symbol symbol = ReadSymbol({&lookalike->ascii, 1});
  if (symbol.kind == kUnknown) return std::nullopt;
  return Foreign{.range = range, .kind = symbol.kind, .is_lookalike = true};
}

bool ColonIsInsideText(const LexContext& context, std::uint32_t at) {
  const std::string_view after = context.text.substr(at + 1);
  if (after.starts_with("//") || after.starts_with('\\')) return true;
  if (EndsWord(after) || IsOneOf(after[0], "\"'`[]{}=")) return false;
  const std::span<const Token> before = BeforeWord(context.tokens, at);
  const bool is_slice = before.size() > 1 && before.back().kind == kOpenBracket &&
                        before.end()[-2].kind == kIdentifier &&
                        before.end()[-2].range.end == before.back().range.start;
  return !is_slice && ExpectsValue(before);
}

}  // namespace

bool MayStartForeignText(std::string_view text, TokenKind previous, bool starts_line) {
  const char second = text.size() > 1 ? text[1] : ' ';
  switch (text[0]) {
    case '{':
      return IsOneOf(second, "{%#");
    case '.':
      return second == '.';
    case '<':
      // `a <!--b` is valid, if odd.
      return second == '<' || second == '%' ||
             (text.starts_with("<!--") &&
              (starts_line || !(JoinsWord(previous) || IsCloser(previous) || IsString(previous))));
    case '+':
      return previous == kDot;
    case '/':
    case '*':
    case '^':
    case '%':
      return StartsDirective(text) || previous == kDot ||
             (PrecedesValue(previous) && !EndsWord(text.substr(1)));
    default:
      return false;
  }
}

bool IsGlob(const LexContext& context, std::uint32_t start, std::uint32_t end, bool closed) {
  if (!FollowsWord(context, start)) return false;
  return !closed ||
         (context.text.substr(start, end - start) == "/**/" && context.text.substr(end).starts_with('*') &&
          context.text.substr(end + 1).starts_with('.') && !IsAsciiDigit(context.text.data()[end + 2]));
}

Foreign ReadForeign(const LexContext& context, std::uint32_t at) {
  const std::string_view text = context.text.substr(at);
  const bool in_word = FollowsWord(context, at);
  const auto token = [at](TokenKind kind, std::size_t size) { return Foreign{Range::At(at, size), kind}; };

  if (const std::size_t size = TemplateLength(context, text) + VariableLength(context, text); size > 0) {
    return token(kPlaceholder, size);
  }
  if (in_word && IsOneOf(text[0], "'#")) return ReadBareText(context, at);
  if (const std::size_t size = ForeignStringLength(context, text); size > 0) return token(kString, size);
  if (const std::size_t size = ForeignCommentLength(context, text); size > 0) {
    return {.range = Range::At(at, size), .role = Foreign::Role::kComment};
  }
  if (const std::optional<Foreign> lookalike = ReadLookalike(text, at)) return *lookalike;
  if (text[0] == '{') return token(kOpenBrace, 1);
  if (text.starts_with("<<:")) return token(kBareText, 2);
  if (text[0] == '<') return token(kLess, 1);
  if (text[0] == ';') return token(kSemicolon, 1);
  if (text[0] == ':' && !ColonIsInsideText(context, at)) return token(kColon, 1);
  if (ForeignQuoteLength(text) > 0)
    return token(kString, std::max(UnclosedLength(text, Language::kAlloy), ForeignQuoteLength(text)));

  const Character first = FirstCharacter(text);
  const bool alone = EndsWord(text.substr(first.size));
  if (text[0] == '?' && (alone || !in_word)) return token(kQuestion, 1);
  if (text.starts_with("&amp;")) return token(kUnknown, 5);
  if ((alone && !in_word) || (IsAscii(text[0]) && !IsPrintable(first.code_point)))
    return token(kUnknown, first.size);
  return ReadBareText(context, at);
}

Foreign ReadBareText(const LexContext& context, std::uint32_t at) {
  const std::span<const Token> before = BeforeWord(context.tokens, at);
  const std::uint32_t start =
      before.size() < context.tokens.size() ? context.tokens[before.size()].range.start : at;
  const bool is_value = ExpectsValue(before);
  int depth = 0;
  std::size_t end = at + FirstCharacter(context.text.substr(at)).size;
  for (; !EndsWord(context.text.substr(end)); end += FirstCharacter(context.text.substr(end)).size) {
    const char byte = context.text[end];
    if (!is_value && IsOneOf(byte, "={\"")) break;
    if (!is_value && byte == ':' && EndsWord(context.text.substr(end + 1))) break;
    if (byte == ',' && depth == 0) break;
    if (IsOneOf(byte, "([{")) ++depth;
    if (IsOneOf(byte, ")]}") && depth-- == 0) break;
  }
  return {Range::At(start, end - start), kBareText};
}

Foreign ReadUnclosedString(const LexContext& context, std::uint32_t at) {
  const std::string_view text = context.text.substr(at);
  // The string is meant to span lines if the next quote ends a line that reads as no statement.
  const std::size_t line_end = std::min(text.find('\n'), text.size());
  const std::size_t through = Through(context, text, "\"", line_end);
  if (through > 0 && RestOfLine(text.substr(through)).find_first_not_of(" ,)]}") == kNotFound &&
      text.substr(line_end, through - line_end).find(" = ") == kNotFound) {
    return {Range::At(at, through), kString};
  }
  return {Range::At(at, UnclosedLength(text, Language::kAlloy)), kString};
}

Foreign ReadUnclosedRawString(const LexContext& context, std::uint32_t at) {
  return {Range::At(at, UnclosedLength(context.text.substr(at), Language::kAlloy)), kRawString};
}

}  // namespace oxbow::syntax::alloy
