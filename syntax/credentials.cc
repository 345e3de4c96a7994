#include "syntax/credentials.h"

#include <algorithm>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

// The end of the string whose opening quote is at `quote`; that of the text if it has none.
std::size_t EndOfQuoted(std::string_view text, std::size_t quote) {
  std::size_t at = quote + 1;
  while (at < text.size() && text[at] != text[quote]) at += text[at] == '\\' && text[quote] != '`' ? 2U : 1U;
  return std::min(at, text.size());
}

}  // namespace

bool NamesACredential(std::string_view name) {
  constexpr std::string_view kEndings[] = {"password",  "passwd",      "passphrase", "secret",
                                           "token",     "credentials", "apikey",     "secretkey",
                                           "accesskey", "keypem",      "privatekey", "authorization"};
  std::string plain = InLowerCase(name);
  std::erase_if(plain, [](char byte) { return !IsAsciiLetter(byte); });
  return plain != "issecret" &&
         std::ranges::any_of(kEndings, [&](std::string_view ending) { return plain.ends_with(ending); });
}

std::vector<Range> FindCredentials(const Source& source, Range line) {
  const std::string_view text = source.Slice(line);
  std::vector<Range> found;
  for (std::size_t sign = 0; (sign = text.find_first_of("=:", sign)) != std::string_view::npos; ++sign) {
    if (text.substr(sign).starts_with("://")) {
      const std::string_view authority = text.substr(0, text.find_first_of("/\"` ", sign + 3));
      const std::size_t colon = authority.find(':', sign + 3);
      const std::size_t at_sign = authority.rfind('@');
      if (at_sign != std::string_view::npos && colon < at_sign)
        found.push_back(Range::At(line.start + colon + 1, at_sign - colon - 1));
    }
    const std::size_t quote = text.find_first_not_of(" \t\\", sign + 1);
    if (quote == std::string_view::npos || !IsOneOf(text[quote], "\"'`") ||
        !NamesACredential(text.substr(0, sign)))
      continue;
    found.push_back(Range::At(line.start + quote + 1, EndOfQuoted(text, quote) - quote - 1));
  }
  return found;
}

}  // namespace oxbow::syntax
