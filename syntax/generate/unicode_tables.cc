// Writes the tables of syntax/unicode.cc and eval/regex/regex_syntax.cc from ICU, at build time. Linking
// ICU's data into oxbow would add 31 MB.
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/stringoptions.h>
#include <unicode/uchar.h>

#include <array>
#include <cctype>
#include <cstdio>
#include <exception>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string>

#include "syntax/compose.h"
#include "syntax/generate/pinned.h"
#include "syntax/generate/regex_classes.h"

namespace {

using oxbow::Compose;
using oxbow::generate::CategoryMask;

const char* Category(UChar32 code_point) {
  const std::uint32_t mask = CategoryMask(code_point);
  if ((mask & U_GC_L_MASK) != 0) return "kLetter";
  if ((mask & U_GC_ND_MASK) != 0) return "kDigit";
  if ((mask & (U_GC_M_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK)) != 0) return "kGraphic";
  return "kOther";
}

int Width(UChar32 code_point) {
  if ((CategoryMask(code_point) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0) return 0;
  const int jamo = u_getIntPropertyValue(code_point, UCHAR_HANGUL_SYLLABLE_TYPE);
  if (jamo == U_HST_VOWEL_JAMO || jamo == U_HST_TRAILING_JAMO) return 0;
  const int width = u_getIntPropertyValue(code_point, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

const char* WordRole(UChar32 code_point) {
  if (CategoryMask(code_point) == U_GC_CN_MASK) return "kBreak";
  if (u_hasBinaryProperty(code_point, UCHAR_CASED) != 0) return "kCased";
  switch (u_getIntPropertyValue(code_point, UCHAR_WORD_BREAK)) {
    case U_WB_ALETTER:
    case U_WB_HEBREW_LETTER:
    case U_WB_NUMERIC:
    case U_WB_EXTENDNUMLET:
      return "kUncased";
    case U_WB_EXTEND:
    case U_WB_FORMAT:
    case U_WB_ZWJ:
      return "kMark";
    case U_WB_MIDLETTER:
    case U_WB_MIDNUMLET:
    case U_WB_SINGLE_QUOTE:
      return "kJoiner";
    default:
      return "kBreak";
  }
}

void Check(UErrorCode status) {
  if (U_FAILURE(status) != 0) throw std::runtime_error(u_errorName(status));
}

// The ASCII character that `code_point` passes for; 0 if it shows as nothing.
std::optional<int> PassesFor(UChar32 code_point) {
  if ((CategoryMask(code_point) & (U_GC_L_MASK | U_GC_ND_MASK | U_GC_CN_MASK)) != 0) return std::nullopt;
  if (u_hasBinaryProperty(code_point, UCHAR_WHITE_SPACE) != 0) return ' ';
  if (u_hasBinaryProperty(code_point, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0) return 0;
  const bool is_prime =
      code_point == U'′' || code_point == U'″' || code_point == U'´';  // Blogs make these of quotes.
  if (is_prime || u_hasBinaryProperty(code_point, UCHAR_QUOTATION_MARK) != 0) return '"';
  if (u_hasBinaryProperty(code_point, UCHAR_DASH) != 0) return '-';
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKCInstance(status);
  Check(status);
  const icu::UnicodeString plain = normalizer->normalize(icu::UnicodeString(code_point), status);
  Check(status);
  if (plain.length() == 1 && plain[0] < 0x80 && std::ispunct(plain[0]) != 0) return plain[0];
  return std::nullopt;
}

std::string Name(UChar32 code_point) {
  std::array<char, 128> buffer{};
  UErrorCode status = U_ZERO_ERROR;
  u_charName(code_point, U_UNICODE_CHAR_NAME, buffer.data(), buffer.size(), &status);
  Check(status);
  std::string name = buffer.data();
  for (char& letter : name) letter = static_cast<char>(std::tolower(letter));
  return name.empty() ? "control character" : name;
}

// One code point to one, with no locale or context.
void WriteCases(std::ofstream& out) {
  out << "constexpr Cases kCases[] = {\n";
  for (UChar32 code_point = 0; code_point <= UCHAR_MAX_VALUE; ++code_point) {
    if (CategoryMask(code_point) == U_GC_CN_MASK) continue;
    const auto pinned = [&](UChar32 other) {
      return CategoryMask(other) == U_GC_CN_MASK ? code_point : other;
    };
    const UChar32 lower = pinned(u_tolower(code_point));
    const UChar32 upper = pinned(u_toupper(code_point));
    if (lower != code_point || upper != code_point) {
      out << Compose("{{{:#x}, {:#x}, {:#x}}},\n", code_point, lower, upper);
    }
  }
  out << "};\n";
}

void WriteTitleCases(std::ofstream& out) {
  out << "constexpr TitleCase kTitleCases[] = {\n";
  for (UChar32 code_point = 0; code_point <= UCHAR_MAX_VALUE; ++code_point) {
    if (std::string_view(WordRole(code_point)) != "kCased") continue;
    icu::UnicodeString title(code_point);
    title.toTitle(nullptr, icu::Locale::getRoot(), U_TITLECASE_WHOLE_STRING);
    if (title == icu::UnicodeString(u_toupper(code_point))) continue;
    out << Compose("{{{:#x}, {{", code_point);
    for (int at = 0; at < title.length(); at = title.moveIndex32(at, 1)) out << title.char32At(at) << ", ";
    out << "}},\n";
  }
  out << "};\n";
}

void WriteWhiteSpace(std::ofstream& out) {
  out << "constexpr char32_t kWhiteSpace[] = {\n";
  for (UChar32 code_point = 0; code_point <= UCHAR_MAX_VALUE; ++code_point) {
    if (u_isUWhiteSpace(code_point) != 0 && CategoryMask(code_point) != U_GC_CN_MASK) {
      out << Compose("{:#x},\n", code_point);
    }
  }
  out << "};\n";
}

void WriteTables(const char* path) {
  std::ofstream out(path);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out << "constexpr Span kSpans[] = {\n";
  std::string previous;
  for (UChar32 code_point = 0; code_point <= UCHAR_MAX_VALUE; ++code_point) {
    const std::string properties = Compose("Category::{}, {}, WordRole::{}", Category(code_point),
                                           Width(code_point), WordRole(code_point));
    if (properties != previous) out << Compose("{{{:#x}, {}}},\n", code_point, properties);
    previous = properties;
  }
  out << "};\nconstexpr Lookalike kLookalikes[] = {\n";
  for (UChar32 code_point = 0x80; code_point <= 0xFFFF; ++code_point) {
    if (const std::optional<int> ascii = PassesFor(code_point)) {
      out << Compose("{{{:#x}, {}, \"{}\"}},\n", code_point, *ascii, Name(code_point));
    }
  }
  out << "};\n";
  WriteCases(out);
  WriteTitleCases(out);
  WriteWhiteSpace(out);
  out << std::flush;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::runtime_error("usage: unicode_tables TABLES REGEX_CLASSES");
    WriteTables(argv[1]);
    oxbow::generate::WriteRegexClasses(argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
