#include "syntax/bloblang/spelling.h"

#include <algorithm>

#include "syntax/escapes.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::bloblang {

bool IsName(std::string_view text) { return !text.empty() && std::ranges::all_of(text, IsAsciiWordByte); }

bool IsLowerCaseName(std::string_view text) {
  return IsName(text) && std::ranges::none_of(text, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
}

std::string Decode(TokenRef token) {
  const std::string_view text = token.text();
  if (!IsString(token.kind()) || token.flaw() != Flaw::kNone) return std::string(text);
  if (token.Is(TokenKind::kString)) return Unescape(Unquoted(text));
  return std::string(text.substr(kRawQuote.size(), text.size() - 2 * kRawQuote.size()));
}

}  // namespace oxbow::syntax::bloblang
