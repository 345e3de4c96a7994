#include "syntax/mistakes/characters.h"

#include <map>

#include "syntax/compose.h"
#include "syntax/mistakes/wording.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {

Diagnostic ExplainCharacter(std::string_view text, std::uint32_t offset, Language language) {
  const Character character = FirstCharacter(text);
  const char32_t code_point = character.code_point;
  const auto explain = [&](std::string message, std::string help) -> Diagnostic {
    return Diagnostic(Code::kCharacter, Range::At(offset, character.size), std::move(message))
        .Help(std::move(help));
  };
  const std::string number = Compose("U+{:04X}", static_cast<std::uint32_t>(code_point));
  if (code_point == 0 && language == Language::kAlloy) {
    return explain("a NUL byte is not allowed, even in a string or a comment",
                   R"(remove it; in a string, write `\x00`)");
  }
  if (code_point == 0xFEFF && language == Language::kAlloy) {
    return explain("an invisible byte order mark (U+FEFF) is allowed only at the very start of a file",
                   "remove it; joining files leaves them behind");
  }
  if (text.starts_with("&amp;"))
    return explain("the HTML entity `&amp;` is used in place of `&`", "write `&`");
  if (const Lookalike* lookalike = FindLookalike(code_point)) {
    const std::string name = Compose("{} ({})", number, lookalike->name);
    if (lookalike->ascii == 0) return explain("invisible character " + name, "remove it");
    if (lookalike->ascii == ' ') {
      return explain(name + " only looks like a space; such characters come with pasted text",
                     "replace it with an ordinary space");
    }
    return explain(Compose("the Unicode character {} only looks like `{}`", name, lookalike->ascii),
                   Compose("replace it with the ASCII `{}`", lookalike->ascii));
  }
  if (!IsPrintable(code_point)) return explain("invisible control character " + number, "remove it");
  const std::string shown = Cite(text.substr(0, character.size));
  return explain(Compose("the character {}{} has no meaning in {}", shown,
                         code_point < 0x80 ? "" : " (" + number + ")", TitleOf(language)),
                 "remove it, or put it in quotes if it is text");
}

void DiagnoseLookalikes(const Source& source, std::span<const std::uint32_t> offsets, Language language,
                        Diagnostics& diagnostics) {
  std::map<char32_t, Diagnostic> by_character;
  for (const std::uint32_t offset : offsets) {
    const std::string_view text = source.text().substr(offset);
    const Character character = FirstCharacter(text);
    const Lookalike* lookalike = FindLookalike(character.code_point);
    const char ascii = lookalike != nullptr ? lookalike->ascii : ' ';
    auto found = by_character.find(character.code_point);
    if (found == by_character.end()) {
      found = by_character.emplace(character.code_point, ExplainCharacter(text, offset, language)).first;
    }
    found->second.fix.push_back({Range::At(offset, character.size), std::string(ascii != 0 ? 1 : 0, ascii)});
  }
  for (auto& [code_point, diagnostic] : by_character) {
    if (diagnostic.fix.size() > 1) diagnostic.help += Compose(" (it occurs {} times)", diagnostic.fix.size());
    diagnostics.Add(std::move(diagnostic));
  }
}

}  // namespace oxbow::syntax
