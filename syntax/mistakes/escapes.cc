#include "syntax/mistakes/escapes.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/mistakes/wording.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

struct Backslash {
  std::uint32_t offset;
  std::string_view text;  // The escape as the user would see it.
  Escape escape;

  char letter() const { return text[1]; }
};

std::vector<Backslash> FindBackslashes(TokenRef string) {
  const std::string_view text = string.text();
  std::vector<Backslash> found;
  for (std::size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos;
       at += found.back().escape.size) {
    const Escape escape = ReadEscape(text.substr(at));
    const std::size_t shown =
        std::max<std::size_t>(escape.size, 1 + FirstCharacter(text.substr(at + 1)).size);
    found.push_back({static_cast<std::uint32_t>(string.start() + at), text.substr(at, shown), escape});
  }
  return found;
}

bool HasDrive(std::string_view content) {
  return (content.size() > 2 && IsAsciiLetter(content[0]) && content.substr(1).starts_with(":\\")) ||
         content.starts_with(".\\") || content.starts_with("..\\") ||
         (content.starts_with('%') && content.find("%\\") != std::string_view::npos);
}

// In `string` and those near it on its line, whose quotes may pair with its own.
std::size_t CountEscapedQuotes(TokenRef string) {
  constexpr std::ptrdiff_t kNear = 32;
  TokenRef token = string;
  while (string - token < kNear && !token.starts_line()) token = token.previous();
  std::size_t count = 0;
  do {
    const std::string_view text = token.Is(TokenKind::kString) ? token.text() : "";
    for (std::size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos; at += 2)
      count += text.substr(at).starts_with("\\\"") ? 1U : 0U;
    token = token.next();
  } while (token - string < kNear && !token.starts_line());
  return count;
}

// Whether a bad escape may be what is left of `\"`, or `\/` of `\\/`.
bool MayHaveLostAMark(TokenRef string, const std::vector<Backslash>& all) {
  const std::string_view content = Unquoted(string.text());
  const auto count = [&](char letter) { return std::ranges::count(all, letter, &Backslash::letter); };
  const auto unescaped = [&](char bracket) { return std::ranges::count(content, bracket) - count(bracket); };
  return CountEscapedQuotes(string) % 2 == 1 || count('/') == 1 ||
         (count('\\') > 0 && count('"') + count('/') + count('\'') > 0) ||
         (count(']') > 0 && unescaped('[') > unescaped(']'));
}

Diagnostic ExplainDigits(const Backslash& bad, Range range, Language language) {
  const std::string escape = Cite(bad.text);
  if (bad.escape.kind == Escape::Kind::kOutOfRange) {
    return Diagnostic(Code::kEscape, range, Compose("the escape {} is out of range", escape))
        .Help(IsAsciiDigit(bad.letter()) ? R"(an octal escape is at most `\377`)"
                                         : R"(write the character itself, or `\U` and eight digits up to )"
                                           "0010FFFF; halves of a surrogate pair are not characters");
  }
  if (IsAsciiDigit(bad.letter())) {
    return Diagnostic(Code::kEscape, range, Compose("the escape {} needs three octal digits", escape))
        .Help(R"(a regex group is written `$1`, and a backslash is written `\\`)");
  }
  const int digits = bad.letter() == 'x' ? 2 : bad.letter() == 'u' ? 4 : 8;
  return Diagnostic(Code::kEscape, range, Compose("the escape {} needs {} hex digits", escape, digits))
      .Help(Compose(R"(for a backslash, write `\\` or use a raw string in {})", RawQuotesOf(language)));
}

}  // namespace

Diagnostic ExplainEscapes(TokenRef string, Language language) {
  const std::vector<Backslash> all = FindBackslashes(string);
  const Backslash& bad = *std::ranges::find_if(all, [](const Backslash& one) { return !one.escape.valid(); });
  const Range range = Range::At(bad.offset, bad.text.size());
  const std::string_view content = Unquoted(string.text());
  const bool is_path = HasDrive(content);
  if (!is_path && bad.escape.kind != Escape::Kind::kUnknown) return ExplainDigits(bad, range, language);

  Diagnostic diagnostic(Code::kEscape, range, Compose("{} is not a valid escape", Cite(bad.text)));
  const auto needless = [&](const Backslash& one) {
    return !is_path && (one.letter() == '\'' || one.letter() == '/');
  };
  if (needless(bad)) {
    diagnostic.help = Compose("remove the backslash: `{}` needs none", bad.letter());
  } else {
    diagnostic.help =
        Compose("{} double each backslash (`\\\\`), or use a raw string in {}",
                is_path ? "in a Windows path," : "in a regex or a path,", RawQuotesOf(language));
  }

  // Once one backslash is meant literally, a valid escape beside it may be too: `\t` in `logs\tmp\App`.
  bool certain = is_path || (!content.starts_with("\\\\") && !MayHaveLostAMark(string, all));
  for (const Backslash& one : all) {
    if (one.letter() == '\\' || one.letter() == '"') continue;
    if (needless(one)) {
      diagnostic.fix.push_back(TextEdit::Delete(Range::At(one.offset, 1)));
    } else if (is_path || (one.escape.kind == Escape::Kind::kUnknown && one.letter() != '$') ||
               (one.letter() == 'b' && !needless(bad))) {
      diagnostic.fix.push_back(TextEdit::Insert(one.offset, "\\"));
    } else if (!needless(bad) || !one.escape.valid()) {
      certain = false;
    }
  }
  if (!certain) diagnostic.fix.clear();
  return diagnostic;
}

bool RepairApostrophes(TokenRef string, std::vector<TextEdit>& repairs) {
  std::vector<Backslash> bad = FindBackslashes(string);
  std::erase_if(bad, [](const Backslash& one) { return one.escape.valid(); });
  if (!std::ranges::all_of(bad, [](const Backslash& one) { return one.letter() == '\''; })) return false;
  for (const Backslash& one : bad) repairs.push_back(TextEdit::Delete(Range::At(one.offset, 1)));
  return true;
}

}  // namespace oxbow::syntax
