#include "eval/text/html.h"

#include <algorithm>
#include <array>
#include <optional>

#include "eval/text/reading.h"
#include "eval/text/text.h"

namespace oxbow::eval {
namespace {

// The names of consecutive code points, with `-` for one that has none.
struct EntityRun {
  char32_t first;
  std::string_view names;
};

// clang-format off
constexpr EntityRun kEntityRuns[] = {
    {0x22, "quot - - - amp apos"}, {0x3C, "lt - gt"},
    {0xA0, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn"
            " sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
            "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc "
            "Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute"
            " THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml "
            "igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
            "uacute ucirc uuml yacute thorn yuml"},
    {0x152, "OElig oelig"}, {0x160, "Scaron scaron"}, {0x178, "Yuml"}, {0x192, "fnof"}, {0x2C6, "circ"},
    {0x2DC, "tilde"},
    {0x391, "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - "
            "Sigma Tau Upsilon Phi Chi Psi Omega"},
    {0x3B1, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
            "sigmaf sigma tau upsilon phi chi psi omega"},
    {0x3D1, "thetasym upsih - - - piv"}, {0x2002, "ensp emsp"},
    {0x2009, "thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - "
            "dagger Dagger bull - - - hellip"},
    {0x2030, "permil - prime Prime"}, {0x2039, "lsaquo rsaquo - - - oline"}, {0x2044, "frasl"},
    {0x20AC, "euro"}, {0x2111, "image"}, {0x2118, "weierp - - - real"}, {0x2122, "trade"},
    {0x2135, "alefsym"}, {0x2190, "larr uarr rarr darr harr"}, {0x21B5, "crarr"},
    {0x21D0, "lArr uArr rArr dArr hArr"},
    {0x2200, "forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus"},
    {0x2217, "lowast - - radic - - prop infin - ang"}, {0x2227, "and or cap cup int"}, {0x2234, "there4"},
    {0x223C, "sim"}, {0x2245, "cong - - asymp"}, {0x2260, "ne equiv - - le ge"},
    {0x2282, "sub sup nsub - sube supe"}, {0x2295, "oplus - otimes"}, {0x22A5, "perp"}, {0x22C5, "sdot"},
    {0x2308, "lceil rceil lfloor rfloor"}, {0x25CA, "loz"}, {0x2660, "spades - - clubs - hearts diams"},
    {0x27E8, "lang rang"}, {0x22, "QUOT - - - AMP"}, {0x3C, "LT - GT"}, {0xA9, "COPY - - - - REG"},
};
// clang-format on

constexpr std::size_t kLongestEntity = 8;

struct Entity {
  std::string_view name;
  char32_t code_point = 0;
};

// Sorted by name.
constexpr auto kEntities = [] {
  std::array<Entity, 259> entities;
  std::size_t count = 0;
  for (const EntityRun& run : kEntityRuns) {
    char32_t code_point = run.first;
    for (std::size_t start = 0, end = 0; start < run.names.size(); start = ++end, ++code_point) {
      while (end < run.names.size() && run.names[end] != ' ') ++end;
      if (run.names[start] != '-') entities.at(count++) = {run.names.substr(start, end - start), code_point};
    }
  }
  std::ranges::sort(entities, {}, &Entity::name);
  return entities;
}();
static_assert(!kEntities.front().name.empty(), "the array is larger than the runs");

std::optional<char32_t> FindEntity(std::string_view name) {
  const auto found = std::ranges::lower_bound(kEntities, name, {}, &Entity::name);
  return found != kEntities.end() && found->name == name ? std::optional(found->code_point) : std::nullopt;
}

// The oldest names, those within Latin-1, need no semicolon and may have more letters after them.
std::optional<char32_t> TakeNamedReference(Cursor& cursor) {
  Cursor ahead(cursor.rest().substr(0, kLongestEntity + 1));
  std::string_view name = ahead.TakeWhile([](char byte) { return syntax::IsAsciiWordByte(byte); });
  for (bool is_closed = ahead.Take(';'); name.size() > 1; name.remove_suffix(1), is_closed = false) {
    const std::optional<char32_t> found = FindEntity(name);
    if (!found || (!is_closed && (*found > 0xFF || name == "apos"))) continue;
    cursor.Skip(name.size() + (is_closed ? 1 : 0));
    return found;
  }
  return std::nullopt;
}

std::optional<char32_t> TakeNumericReference(Cursor& cursor) {
  // Browsers read 128 to 159 as Windows-1252 does.
  constexpr std::u32string_view kWindows = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  const int base = cursor.Take('x') || cursor.Take('X') ? 16 : 10;
  const std::string_view digits =
      cursor.TakeWhile([&](const char& byte) { return ParseUnsigned({&byte, 1}, base).has_value(); });
  if (digits.empty()) return std::nullopt;
  cursor.Take(';');
  const std::uint64_t code = ParseUnsigned(digits, base).value_or(0);
  if (code == 0 || code > 0x10FFFF || IsSurrogate(code)) return syntax::kReplacementCharacter;
  return code >= 0x80 && code < 0xA0 ? kWindows[static_cast<std::size_t>(code - 0x80)]
                                     : static_cast<char32_t>(code);
}

}  // namespace

std::string EscapeHtml(std::string_view text) {
  constexpr std::string_view kSpecial = "<>&'\"";
  constexpr std::string_view kReferences[] = {"&lt;", "&gt;", "&amp;", "&#39;", "&#34;"};
  std::string escaped;
  for (const char& byte : text) {
    const std::size_t index = kSpecial.find(byte);
    AppendWithinLimit(index == std::string_view::npos ? std::string_view(&byte, 1) : kReferences[index],
                      escaped);
  }
  return escaped;
}

std::string UnescapeHtml(std::string_view text) {
  std::string plain;
  for (Cursor cursor(text); !cursor.at_end();) {
    plain += cursor.TakeWhile([](char byte) { return byte != '&'; });
    const std::size_t start = cursor.offset();
    if (!cursor.Take('&')) break;
    if (const std::optional<char32_t> found =
            cursor.Take('#') ? TakeNumericReference(cursor) : TakeNamedReference(cursor)) {
      syntax::AppendUtf8(*found, plain);
    } else {
      plain += cursor.Since(start);
    }
  }
  return plain;
}

}  // namespace oxbow::eval
