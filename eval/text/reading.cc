#include "eval/text/reading.h"

#include <algorithm>
#include <charconv>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {

std::optional<std::uint32_t> Cursor::TakeHex(std::size_t count) {
  if (rest().size() < count) return std::nullopt;
  const std::optional<std::uint64_t> number = ParseUnsigned(rest().substr(0, count), 16);
  if (!number) return std::nullopt;
  Skip(count);
  return static_cast<std::uint32_t>(*number);
}

std::optional<char32_t> Cursor::TakeJsonEscape() {
  constexpr std::string_view kLetters = "\"\\/bfnrt";
  constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
  if (const std::size_t index = kLetters.find(Peek()); index != std::string_view::npos) {
    Skip(1);
    return static_cast<char32_t>(kMeanings[index]);
  }
  Cursor ahead = *this;
  const std::optional<std::uint32_t> first = ahead.Take('u') ? ahead.TakeHex(4) : std::nullopt;
  if (!first) return std::nullopt;
  *this = ahead;
  if (!IsSurrogate(*first)) return *first;
  const std::uint32_t second = ahead.Take("\\u") ? ahead.TakeHex(4).value_or(0) : 0;
  if (*first >= 0xDC00 || second < 0xDC00 || second > 0xDFFF) return syntax::kReplacementCharacter;
  *this = ahead;
  return 0x10000 + ((*first - 0xD800) << 10) + (second - 0xDC00);
}

std::string Cursor::DescribeNext() const {
  return at_end() ? "the end" : syntax::Cite(rest().substr(0, syntax::FirstCharacter(rest()).size));
}

std::string Cursor::DescribePlace() const {
  const std::string_view before = Since(0);
  const std::size_t last_break = before.rfind('\n');
  const std::string_view line = last_break == std::string_view::npos ? before : before.substr(last_break + 1);
  return Compose("line {}, column {}", std::ranges::count(before, '\n') + 1, CountCharacters(line) + 1);
}

std::optional<std::uint64_t> ParseUnsigned(std::string_view digits, int base) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return number;
}

std::size_t CountCharacters(std::string_view bytes) {
  std::size_t count = 0;
  for (; !bytes.empty(); ++count) bytes.remove_prefix(syntax::FirstCharacter(bytes).size);
  return count;
}

}  // namespace oxbow::eval
