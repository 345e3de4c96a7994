#include "check/alloy/rules/text_faults.h"

#include <vector>

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

// Takes the string that starts with the quote at the cursor. False if it never ends.
bool TakeQuoted(eval::Cursor& cursor) {
  const char quote = cursor.Peek();
  for (cursor.Skip(1); !cursor.at_end(); cursor.Skip(1)) {
    if (cursor.Take(quote)) return true;
    if (quote != '`' && cursor.Peek() == '\\' && cursor.rest().size() > 1) cursor.Skip(1);
  }
  return false;
}

}  // namespace

std::optional<TextFault> FindImbalance(std::string_view text, std::string_view quotes) {
  constexpr std::string_view kOpeners = "([{";
  constexpr std::string_view kClosers = ")]}";
  constexpr std::string_view kNouns[] = {"parenthesis", "bracket", "brace"};
  std::vector<std::size_t> open;
  const auto unclosed = [&] {
    return TextFault{open.back(), Compose("the {} `{}` is never closed",
                                          kNouns[kOpeners.find(text[open.back()])], text[open.back()])};
  };
  for (eval::Cursor cursor(text); !cursor.at_end();) {
    const std::size_t at = cursor.offset();
    const char byte = cursor.Peek();
    if (!cursor.TakeWhile(syntax::IsAsciiWordByte).empty()) continue;
    if (quotes.find(byte) != std::string_view::npos) {
      if (!TakeQuoted(cursor)) return TextFault{at, "a string lacks its closing quote"};
      continue;
    }
    cursor.Skip(1);
    if (byte == '\'') return TextFault{at, "a string needs double quotes, not single ones"};
    if (kOpeners.find(byte) != std::string_view::npos) {
      open.push_back(at);
    } else if (const std::size_t kind = kClosers.find(byte); kind != std::string_view::npos) {
      if (open.empty()) return TextFault{at, Compose("the {} `{}` was never opened", kNouns[kind], byte)};
      if (text[open.back()] != kOpeners[kind]) return unclosed();
      open.pop_back();
    }
  }
  return open.empty() ? std::nullopt : std::optional(unclosed());
}

std::optional<TextFault> FindMisspeltGroup(std::string_view text) {
  for (eval::Cursor cursor(text); !cursor.at_end();) {
    const std::size_t at = cursor.offset();
    const char mark = cursor.Peek();
    if (cursor.Take("$$")) continue;
    cursor.Skip(1);
    const std::string_view number = mark == '$' || mark == '\\' ? cursor.TakeDigits() : "";
    if (number.empty()) continue;
    const bool runs_on = !cursor.TakeWhile(syntax::IsAsciiWordByte).empty();
    // A Windows path may have a folder named `2024` or `1st`.
    if (mark == '$' ? !runs_on : runs_on || number.size() > 1 || text.find(":\\") == 1) continue;
    const std::string_view written = cursor.Since(at);
    return TextFault{at,
                     mark == '$'
                         ? Compose("{} is read as one group's name, and gives nothing", syntax::Cite(written))
                         : Compose("{} is plain text, not a group", syntax::Cite(written)),
                     Compose("write `${{{}}}{}`", number, written.substr(1 + number.size())), written.size()};
  }
  return std::nullopt;
}

}  // namespace oxbow::check::alloy
