#include "syntax/typing_slips.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {

std::string HelpForTypingSlip(std::string_view text, std::size_t offset) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  const std::string_view rest = text.substr(std::min(offset, text.size()));
  if (rest.starts_with('\t')) return "YAML is indented with spaces, never tabs";
  if (rest.starts_with("```")) return "remove the lines of the Markdown fence";
  if (rest.starts_with(kNoBreakSpace)) return "this is a no-break space; type a plain one";
  if (text.substr(ByteOrderMarkSize(text)).starts_with("//") || rest.starts_with("//"))
    return "`//` does not start a comment here: YAML and TOML use `#`, and JSON has no comments";
  // YAML reads on past such a key, and fails later.
  const std::size_t space = text.substr(0, text.find('\n', offset)).rfind(Compose(":{}", kNoBreakSpace));
  if (space == std::string_view::npos) return {};
  return Compose("line {} has a no-break space after a colon, where YAML needs a plain one",
                 std::ranges::count(text.substr(0, space), '\n') + 1);
}

}  // namespace oxbow::syntax
