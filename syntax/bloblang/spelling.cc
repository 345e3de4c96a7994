#include "syntax/bloblang/spelling.h"

#include <algorithm>
#include <charconv>

#include "syntax/escapes.h"
#include "syntax/floats.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::bloblang {

bool IsName(std::string_view text) { return !text.empty() && std::ranges::all_of(text, IsAsciiWordByte); }

bool IsLowerCaseName(std::string_view text) {
  return IsName(text) && std::ranges::none_of(text, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
}

bool StartsLikeLiteral(std::string_view name) {
  return IsAsciiDigit(name.front()) || name.starts_with("true") || name.starts_with("false") ||
         name.starts_with("null");
}

bool FitsNumber(TokenRef number) {
  const std::string_view text = number.text();
  const char* const whole_end = text.data() + std::min(text.find('.'), text.size());
  std::int64_t integer = 0;
  if (std::from_chars(text.data(), whole_end, integer).ec == std::errc()) return true;
  double real = 0;
  return number.Is(TokenKind::kFloat) && FloatFromChars(text, real).ec == std::errc();
}

std::string Decode(TokenRef token) {
  const std::string_view text = token.text();
  if (!IsString(token.kind()) || token.flaw() != Flaw::kNone) return std::string(text);
  if (token.Is(TokenKind::kString)) return Unescape(Unquoted(text));
  return std::string(text.substr(kRawQuote.size(), text.size() - 2 * kRawQuote.size()));
}

}  // namespace oxbow::syntax::bloblang
