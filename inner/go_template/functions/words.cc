// Sprig's functions that tell a text's words apart.
#include <algorithm>

#include "eval/text/text.h"
#include "eval/text/writing.h"
#include "inner/go_template/functions/rows.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::go_template {
namespace {

bool IsCapital(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool IsSmall(char byte) { return byte >= 'a' && byte <= 'z'; }
bool IsGap(char byte) { return syntax::IsOneOf(byte, " \t\n\v\f\r"); }
bool IsConnector(char byte) { return IsGap(byte) || byte == '-' || byte == '_'; }

// For the functions whose results on other text follow no stated rule.
std::string_view AsciiArgument(In in, std::string_view function) {
  if (!std::ranges::all_of(in.Text(0), syntax::IsAscii))
    CannotRun(Compose("oxbow runs `{}` only on ASCII text", function));
  return in.Text(0);
}

// `map` is also given the character before, which at the start is a space.
Value MapInContext(In in, char32_t (*map)(char32_t code, char32_t before)) {
  std::string mapped;
  char32_t before = ' ';
  eval::ForEachPiece(in.Text(0), "", [&](std::string_view character) {
    const char32_t code = syntax::FirstCharacter(character).code_point;
    syntax::AppendUtf8(map(code, before), mapped);
    before = code;
  });
  return Value::String(std::move(mapped));
}

char32_t Titled(char32_t code, char32_t before) {
  const bool starts_word =
      before < 0x80 ? !syntax::IsAsciiWordByte(static_cast<char>(before)) : syntax::IsWhiteSpace(before);
  return starts_word ? syntax::ToUpper(code) : code;
}

char32_t Untitled(char32_t code, char32_t before) {
  return syntax::IsWhiteSpace(before) ? syntax::ToLower(code) : code;
}
char32_t Swapped(char32_t code, char32_t) {
  return syntax::ToLower(code) != code ? syntax::ToLower(code) : syntax::ToUpper(code);
}

Value WithoutSpaces(In in) {
  std::string text(AsciiArgument(in, "nospace"));
  std::erase_if(text, IsGap);
  return Value::String(std::move(text));
}

Value Initials(In in) {
  std::string initials;
  char before = ' ';
  for (const char byte : AsciiArgument(in, "initials")) {
    if (IsGap(before) && !IsGap(byte)) initials += byte;
    before = byte;
  }
  return Value::String(std::move(initials));
}

// `HTTPServer` has two words, and so have `http2xx` and `Bld4Floor`.
Value JoinWords(std::string_view text, char connector) {
  const auto at = [&](std::size_t index) { return index < text.size() ? text[index] : '\0'; };
  std::string joined;
  bool is_in_number = false;  // A word that starts with a digit runs up to a capital.
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char byte = text[index];
    const char before = at(index - 1);
    const bool is_odd = syntax::IsOneOf(byte, "$+<=>^`|~") || (byte < ' ' && !IsGap(byte)) ||
                        (syntax::IsOneOf(byte, "-_") && index > 0 && !syntax::IsAsciiWordByte(before) &&
                         !IsConnector(before));
    if (is_odd)
      CannotRun(Compose("oxbow does not know how Sprig splits words at {}", syntax::Cite({&byte, 1})));
    const bool follows_word = syntax::IsAsciiLetter(before) || syntax::IsAsciiDigit(before);
    bool starts_word = !follows_word;
    if (IsCapital(byte)) {
      starts_word |= !IsCapital(before) || IsSmall(at(index + 1));
    } else if (syntax::IsAsciiDigit(byte) && syntax::IsAsciiLetter(before) && !is_in_number) {
      starts_word = IsSmall(at(text.find_first_not_of("0123456789", index)));
    }
    if (starts_word) is_in_number = syntax::IsAsciiDigit(byte);
    if (starts_word && follows_word) joined += connector;
    joined += IsConnector(byte) ? connector : syntax::LowerCaseOf(byte);
  }
  return Value::String(std::move(joined));
}

// Of the connectors between two words, one goes. A word's leading capitals become one.
Value CamelCase(In in) {
  const std::string_view text = AsciiArgument(in, "camelcase");
  std::string joined;
  bool has_word = false;
  bool is_in_capitals = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool starts_word = !IsConnector(text[at]) && (at == 0 || IsConnector(text[at - 1]));
    is_in_capitals = IsCapital(text[at]) && (starts_word || is_in_capitals);
    if (starts_word && std::exchange(has_word, true)) joined.pop_back();
    joined += starts_word      ? eval::AsciiUpper({text[at]})[0]
              : is_in_capitals ? syntax::LowerCaseOf(text[at])
                               : text[at];
  }
  return Value::String(std::move(joined));
}

Value Wrap(std::string_view text, std::int64_t columns, std::string_view line_end, bool cuts_words) {
  const std::size_t width = AtMost(std::max<std::int64_t>(columns, 1));
  std::string wrapped;
  while (text.size() > width) {
    if (text[0] == ' ') {
      text.remove_prefix(1);
      continue;
    }
    std::size_t space = text.rfind(' ', width);
    if (space == std::string_view::npos && !cuts_words && (space = text.find(' ')) == std::string_view::npos)
      break;
    const bool is_cut = space == std::string_view::npos;
    wrapped += text.substr(0, is_cut ? width : space);
    eval::AppendWithinLimit(line_end.empty() ? "\n" : line_end, wrapped);
    text.remove_prefix(is_cut ? width : space + 1);
  }
  return Value::String(wrapped.append(text));
}

constexpr Function kWordFunctions[] = {
    {"title", "s", [](In in) { return MapInContext(in, Titled); }},
    {"untitle", "s", [](In in) { return MapInContext(in, Untitled); }},
    {"swapcase", "s", [](In in) { return MapInContext(in, Swapped); }},
    {"nospace", "s", WithoutSpaces},
    {"initials", "s", Initials},
    {"snakecase", "s", [](In in) { return JoinWords(AsciiArgument(in, "snakecase"), '_'); }},
    {"kebabcase", "s", [](In in) { return JoinWords(AsciiArgument(in, "kebabcase"), '-'); }},
    {"camelcase", "s", CamelCase},
    {"wrap", "is", [](In in) { return Wrap(in.Text(1), in.Int(0), "\n", false); }},
    {"wrapWith", "iss", [](In in) { return Wrap(in.Text(2), in.Int(0), in.Text(1), true); }},
};

}  // namespace

std::span<const Function> WordFunctions() { return kWordFunctions; }

}  // namespace oxbow::inner::go_template
