#include "check/alloy/rules/text_faults.h"

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {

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
