#include "inner/ottl/formats.h"

#include <algorithm>
#include <cassert>

#include "eval/text/reading.h"
#include "eval/time/calendar.h"
#include "inner/ottl/xpath.h"
#include "inner/regex.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

using syntax::Range;

std::optional<Problem> Unless(bool is_right, std::string_view text, std::string_view noun,
                              std::string help = {}) {
  if (is_right) return std::nullopt;
  return Problem{Range::At(0, text.size()), Compose("{} is not {}", syntax::Cite(text), noun),
                 std::move(help)};
}

bool IsAllOf(std::string_view text, std::string_view bytes) {
  return text.find_first_not_of(bytes) == std::string_view::npos;
}

std::optional<Problem> CheckGlob(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] != '[') continue;
    const std::size_t first = at + (text.substr(at).starts_with("[!") ? 2 : 1);
    std::size_t end = first;
    while (end < text.size() && text[end] != ']') end += text[end] == '\\' ? 2U : 1U;
    if (end >= text.size())
      return Problem{Range::At(at, 1), "the `[` of this glob is never closed",
                     "to match one, put a backslash before it"};
    const std::string_view set = text.substr(first, end - first);
    const Range range = Range::At(at, end + 1 - at);
    if (set.empty()) return Problem{range, "this glob has an empty set of characters"};
    if (set.size() == 3 && set[1] == '-' && set[0] > set[2])
      return Problem{range, "this glob's range runs backwards"};
    at = end;
  }
  return std::nullopt;
}

constexpr std::string_view kHowToWriteTimeFormat = "write it with directives, as in `%Y-%m-%dT%H:%M:%S`";

std::optional<Problem> CheckTimeFormat(std::string_view text) {
  if (text.empty()) return Problem{{}, "a time format cannot be empty", std::string(kHowToWriteTimeFormat)};
  for (std::size_t at = 0; (at = text.find('%', at)) < text.size() - 1; at += 2) {
    if (syntax::IsOneOf(text[at + 1], "%ABDFHILMPRSTXYZabcdefghijklmnopqrstwxyz")) continue;
    const std::string_view directive = text.substr(at, 1U + syntax::FirstCharacter(text.substr(at + 1)).size);
    return Problem{Range::At(at, directive.size()),
                   Compose("a time format has no directive {}", syntax::Cite(directive))};
  }
  return std::nullopt;
}

std::optional<Problem> CheckTimeZone(std::string_view text) {
  // Where this machine has no zones at all, the collector's may.
  return Unless(eval::InZone({}, text) || !eval::InZone({}, "Europe/Paris"), text, "a time zone",
                "use an IANA name, such as `UTC` or `Europe/Paris`");
}

// Only its shape: which languages there are is the collector's to know.
std::optional<Problem> CheckLocale(std::string_view text) {
  const std::string_view language = text.substr(0, text.find_first_of("-_"));
  const bool is_tag =
      language.size() <= 3 && std::ranges::all_of(language, syntax::IsAsciiLetter) &&
      std::ranges::all_of(text, [](char byte) { return syntax::IsAsciiWordByte(byte) || byte == '-'; });
  return Unless(is_tag, text, "a locale", "use a BCP 47 tag, such as `en-US`");
}

// IANA's character sets have some 900 names, so one passes if it starts as those of a family do.
std::optional<Problem> CheckEncoding(std::string_view text) {
  constexpr std::string_view kOwnNames =
      "base64 base64-raw base64-url base64-raw-url utf8 utf16 utf8-raw nop ascii us mac";
  constexpr std::string_view kFamilies =
      "utf- iso windows- ibm cp cs ccsid koi8- euc- gb big5 shift_jis ms latin macintosh us- ansi_ hz- "
      "ebcdic- ecma- "
      "arabic greek hebrew cyrillic elot_ asmo- pc- extended_unix chinese korean ks l1 l2 l3 l4 l5 l6 l8 437 "
      "85 86";
  const std::string name = syntax::InLowerCase(text);
  const bool is_known = name.empty() || syntax::HasWord(kOwnNames, name) ||
                        std::ranges::any_of(syntax::SplitAt(' ', kFamilies), [&](std::string_view family) {
                          return name.starts_with(family);
                        });
  return Unless(is_known, text, "an encoding",
                "use `base64`, `base64-url`, their `base64-raw` forms, or a character set such as `utf-16`");
}

bool IsNumberUpTo(std::string_view digits, std::uint64_t most) {
  const std::optional<std::uint64_t> number = eval::ParseUnsigned(digits, 10);
  return number && *number <= most;
}

std::optional<Problem> CheckCidr(std::string_view text) {
  const std::vector<std::string_view> halves = syntax::SplitAt('/', text);
  const std::vector<std::string_view> octets = syntax::SplitAt('.', halves[0]);
  const bool is_v6 =
      halves[0].find(':') != std::string_view::npos && IsAllOf(halves[0], "0123456789abcdefABCDEF:.");
  const bool is_v4 = octets.size() == 4 && std::ranges::all_of(octets, [](std::string_view octet) {
                       return IsNumberUpTo(octet, 255) && (octet.size() == 1 || octet[0] != '0');
                     });
  return Unless((is_v4 || is_v6) && halves.size() == 2 && IsNumberUpTo(halves[1], is_v6 ? 128 : 32), text,
                "a network", "write an address and the length of its prefix, as in `10.0.0.0/8`");
}

template <std::size_t kSize>
std::optional<Problem> CheckId(std::string_view text) {
  if (text.size() == kSize || (text.size() == 2 * kSize && IsAllOf(text, "0123456789abcdefABCDEF")))
    return std::nullopt;
  return Problem{Range::At(0, text.size()),
                 Compose("this ID must have {} bytes, or {} hexadecimal digits", kSize, 2 * kSize)};
}

std::optional<Problem> CheckCharacter(std::string_view text) {
  return Unless(eval::CountCharacters(text) == 1, text, "one character");
}

std::optional<Problem> CheckDelimiter(std::string_view text) {
  return text.empty() ? std::optional(Problem{{}, "a delimiter cannot be empty"}) : std::nullopt;
}

struct Format {
  std::string_view name;
  std::optional<Problem> (*check)(std::string_view);
};

constexpr Format kFormats[] = {
    {"regex", CheckRegex},         {"glob", CheckGlob},
    {"xpath", CheckXpath},         {"time-format", CheckTimeFormat},
    {"time-zone", CheckTimeZone},  {"locale", CheckLocale},
    {"encoding", CheckEncoding},   {"cidr", CheckCidr},
    {"8-bytes", CheckId<8>},       {"16-bytes", CheckId<16>},
    {"character", CheckCharacter}, {"delimiter", CheckDelimiter},
};

}  // namespace

std::optional<Problem> CheckFormat(std::string_view format, std::string_view text) {
  const Format* row = std::ranges::find(kFormats, format, &Format::name);
  assert(row != std::end(kFormats));
  return row->check(text);
}

std::optional<Problem> FindDoubtInFormat(std::string_view format, std::string_view text) {
  const std::string lower = syntax::InLowerCase(text);
  const bool is_foreign = lower.find("2006") != std::string::npos || lower.find("yyyy") != std::string::npos;
  if (format != "time-format" || !is_foreign) return std::nullopt;
  return Problem{Range::At(0, text.size()), "this time format is written for another language",
                 std::string(kHowToWriteTimeFormat)};
}

}  // namespace oxbow::inner::ottl
