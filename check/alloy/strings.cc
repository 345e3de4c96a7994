#include "check/alloy/strings.h"

#include <algorithm>

#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

using syntax::Token;

constexpr std::string_view kEscapeLetters = "abfnrtv";
constexpr std::string_view kEscapeMeanings[] = {
    "a bell", "a backspace", "a form feed", "a line feed", "a carriage return", "a tab", "a vertical tab"};

bool StartsWithDrive(std::string_view text) {
  return text.size() > 3 && text.substr(1, 2) == ":\\" &&
         ((text[0] >= 'A' && text[0] <= 'Z') || (text[0] >= 'c' && text[0] <= 'e'));
}

// `text` is as it is written between its quotes.
bool LooksLikeWindowsPath(std::string_view text) {
  return StartsWithDrive(text) || text.starts_with(".\\") || text.starts_with("..\\");
}

void CheckEscapes(const Token& token, File& document) {
  const std::string_view text = syntax::alloy::Unquoted(document.tree().source().Slice(token.range));
  std::vector<TextEdit> doubled;
  std::size_t first_meaning = 0;
  for (std::size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos; at += 2) {
    const std::size_t meaning = kEscapeLetters.find(text[at + 1]);
    if (meaning == std::string_view::npos) continue;
    // In a pattern, `\b` is meant as the edge of a word; nobody wants a backspace.
    const bool starts_name = at + 2 < text.size() && syntax::IsAsciiWordByte(text[at + 2]);
    if (text[at + 1] != 'b' && !(starts_name && LooksLikeWindowsPath(text))) continue;
    if (doubled.empty()) first_meaning = meaning;
    doubled.push_back(TextEdit::Insert(static_cast<std::uint32_t>(token.range.start + 1 + at), "\\"));
  }
  if (doubled.empty()) return;
  Diagnostic warning(Code::kSilentEscape, Range::At(doubled.front().range.start, 2),
                     Compose("the escape `\\{}` is {}, not a backslash and a letter",
                             kEscapeLetters[first_meaning], kEscapeMeanings[first_meaning]));
  if (StartsWithDrive(text)) warning.fix = std::move(doubled);
  document.Report(std::move(warning).Help("double each backslash, or put the text in backticks").AsWarning());
}

bool ReordersText(char32_t code_point) {
  return (code_point >= 0x202A && code_point <= 0x202E) || (code_point >= 0x2066 && code_point <= 0x2069);
}

// Joiners, selectors and wide spaces are part of writing emoji and many scripts, so they are suspect only
// after ASCII. In a comment, only reordering can do harm.
void CheckCharacters(Range range, bool is_comment, File& document) {
  const std::string_view text = document.tree().source().Slice(range);
  for (std::size_t at = 0; at < text.size();) {
    at = static_cast<std::size_t>(std::ranges::find_if_not(text.substr(at), syntax::IsAscii) - text.begin());
    if (at == text.size()) return;
    const syntax::Character character = syntax::FirstCharacter(text.substr(at));
    const syntax::Lookalike* lookalike = syntax::FindLookalike(character.code_point);
    const bool is_blank = lookalike != nullptr && (lookalike->ascii == 0 || lookalike->ascii == ' ');
    const bool reorders = ReordersText(character.code_point);
    if (is_blank && (reorders || (!is_comment && syntax::IsAscii(text[at - 1])))) {
      const std::string_view effect = reorders                ? "changes the order in which text is shown"
                                      : lookalike->ascii == 0 ? "is invisible"
                                                              : "only looks like a space";
      document.Report(
          Diagnostic(Code::kInvisible, Range::At(range.start + at, character.size),
                     Compose("U+{:04X} ({}) {}", static_cast<std::uint32_t>(character.code_point),
                             lookalike->name, effect))
              .Help(is_comment ? "remove it" : "remove it, or write it as an escape if it is meant")
              .AsWarning());
      return;
    }
    at += character.size;
  }
}

}  // namespace

void CheckStringsAndComments(File& document) {
  const syntax::Tree& tree = document.tree();
  for (const Token& token : tree.tokens()) {
    if (token.kind == syntax::TokenKind::kString) CheckEscapes(token, document);
    if (IsString(token.kind) && !token.plain) CheckCharacters(token.range, false, document);
  }
  for (const syntax::Comment& comment : tree.comments()) CheckCharacters(comment.range, true, document);
}

}  // namespace oxbow::check::alloy
