#include "syntax/unicode.h"

#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <iterator>

namespace oxbow::syntax {
namespace {

enum class Category : std::uint8_t { kLetter, kDigit, kGraphic, kOther };

// Holds from `first` up to the next span.
struct Span {
  char32_t first;
  Category category;
  std::uint8_t width;
  WordRole role;
};

// Where it is not the simple upper case. Unused places are 0.
struct TitleCase {
  char32_t code_point;
  std::array<char32_t, 3> title;
};

struct Cases {
  char32_t code_point;
  char32_t lower;
  char32_t upper;
};

#include "unicode_tables.inc"

Cases CasesOf(char32_t code_point) {
  const Cases* found = std::ranges::lower_bound(kCases, code_point, {}, &Cases::code_point);
  const bool has_cases = found != std::end(kCases) && found->code_point == code_point;
  return has_cases ? *found : Cases{code_point, code_point, code_point};
}

const Span& SpanOf(char32_t code_point) {
  return *std::prev(std::ranges::upper_bound(kSpans, code_point, {}, &Span::first));
}

}  // namespace

Character FirstCharacter(std::string_view text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  const int available = static_cast<int>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
  int size = 0;
  UChar32 code_point = 0;
  U8_NEXT(bytes, size, available, code_point);  // NOLINT(bugprone-inc-dec-in-conditions): in ICU's macro.
  if (code_point < 0) return {kReplacementCharacter, 1, false};
  return {static_cast<char32_t>(code_point), static_cast<std::uint8_t>(size), true};
}

void AppendUtf8(char32_t code_point, std::string& out) {
  std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
  std::size_t size = 0;
  U8_APPEND_UNSAFE(bytes, size, code_point);
  out.append(reinterpret_cast<const char*>(bytes.data()), size);
}

std::size_t CountCodePoints(std::string_view text) {
  // Nearly all text is ASCII, which is passed eight bytes at a time.
  std::size_t ascii = 0;
  for (std::uint64_t word = 0; ascii + sizeof word <= text.size(); ascii += sizeof word) {
    std::memcpy(&word, text.data() + ascii, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  return text.size() -
         static_cast<std::size_t>(std::ranges::count_if(text.substr(ascii), IsContinuationByte));
}

bool IsLetter(char32_t code_point) { return SpanOf(code_point).category == Category::kLetter; }

bool IsDigit(char32_t code_point) { return SpanOf(code_point).category == Category::kDigit; }

bool IsPrintable(char32_t code_point) {
  if (code_point < 0x80) return code_point >= ' ' && code_point != 0x7F;
  return SpanOf(code_point).category != Category::kOther;
}

int DisplayWidth(char32_t code_point) { return SpanOf(code_point).width; }

bool IsWhiteSpace(char32_t code_point) { return std::ranges::binary_search(kWhiteSpace, code_point); }

char32_t ToLower(char32_t code_point) {
  if (code_point >= 0x80) return CasesOf(code_point).lower;
  return code_point >= 'A' && code_point <= 'Z' ? code_point + ('a' - 'A') : code_point;
}

char32_t ToUpper(char32_t code_point) {
  if (code_point >= 0x80) return CasesOf(code_point).upper;
  return code_point >= 'a' && code_point <= 'z' ? code_point - ('a' - 'A') : code_point;
}

void AppendTitleCase(char32_t code_point, std::string& out) {
  const TitleCase* found = std::ranges::lower_bound(kTitleCases, code_point, {}, &TitleCase::code_point);
  if (found == std::end(kTitleCases) || found->code_point != code_point)
    return AppendUtf8(ToUpper(code_point), out);
  for (const char32_t part : found->title) {
    if (part != 0) AppendUtf8(part, out);
  }
}

WordRole RoleInWord(char32_t code_point) { return SpanOf(code_point).role; }

const Lookalike* FindLookalike(char32_t code_point) {
  const Lookalike* found = std::ranges::lower_bound(kLookalikes, code_point, {}, &Lookalike::code_point);
  return found != std::end(kLookalikes) && found->code_point == code_point ? found : nullptr;
}

}  // namespace oxbow::syntax
