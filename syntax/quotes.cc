#include "syntax/quotes.h"

#include <algorithm>

#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

// How far a one-line construct is searched for its closing mark.
constexpr std::size_t kLineReach = 4096;

}  // namespace

std::string_view RestOfLine(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  return line.substr(0, line.find_last_not_of(" \t\r") + 1);
}

std::string_view NearbyLine(std::string_view text) { return RestOfLine(text.substr(0, kLineReach)); }

std::size_t ForeignQuoteLength(std::string_view text) {
  for (const std::string_view mark : {"'", "\\\"", "&quot;", "&#34;"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  if (text.empty() || IsAscii(text[0])) return 0;
  const Character first = FirstCharacter(text);
  const Lookalike* lookalike = FindLookalike(first.code_point);
  return lookalike != nullptr && lookalike->ascii == '"' ? first.size : 0;
}

std::size_t ForeignQuotedLength(std::string_view text) {
  const std::size_t opener = ForeignQuoteLength(text);
  const bool curly = !IsAscii(text[0]);
  const std::string_view line = NearbyLine(text);
  for (std::size_t at = opener; at < line.size(); at += FirstCharacter(line.substr(at)).size) {
    const std::string_view rest = line.substr(at);
    if (!curly && rest.starts_with(text.substr(0, opener))) return at + opener;
    const std::size_t closer = IsOneOf(rest[0], "\"'") ? 1 : ForeignQuoteLength(rest);
    // An apostrophe inside a word, or a straight quote inside curly ones, closes nothing.
    const bool ends_value = rest.size() == closer || IsOneOf(rest[closer], " \t,:)]}");
    if (closer > 0 && ends_value && curly && (!IsAscii(rest[0]) || std::ranges::all_of(rest, IsAscii))) {
      return at + closer;
    }
    if (rest[0] == '\\' && text[0] == '\'' && rest.size() > 1) ++at;
  }
  return 0;
}

std::size_t UnclosedLength(std::string_view text, Language language) {
  std::string_view line = RestOfLine(text);
  line = line.substr(0, line.find(language == Language::kAlloy ? " //" : " # "));
  int depth = 0;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (IsOneOf(line[at], "([{")) ++depth;
    if (IsOneOf(line[at], ")]}") && depth-- == 0) line = line.substr(0, at);
  }
  if (line.ends_with("{ }") || line.ends_with(" {}")) line.remove_suffix(3);
  return line.find_last_not_of(" \t,{") + 1;
}

}  // namespace oxbow::syntax
