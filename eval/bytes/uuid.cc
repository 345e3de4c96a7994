#include "eval/bytes/uuid.h"

#include <array>

#include "eval/bytes/binary_text.h"
#include "eval/text/reading.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"

namespace oxbow::eval {
namespace {

constexpr std::size_t kUuidSize = 16;
constexpr std::size_t kUuidDashes[] = {8, 13, 18, 23};

std::optional<std::string> ParseUuid(std::string_view text) {
  constexpr std::string_view kUrn = "urn:uuid:";
  if (text.starts_with(kUrn)) {
    text.remove_prefix(kUrn.size());
  } else if (text.starts_with('{') && text.ends_with('}')) {
    text = text.substr(1, text.size() - 2);
  }
  const bool has_dashes = text.size() > 2 * kUuidSize;
  std::array<char, kUuidSize> bytes{};
  Cursor cursor(text);
  for (char& next : bytes) {
    if (has_dashes && std::ranges::count(kUuidDashes, cursor.offset()) > 0 && !cursor.Take('-'))
      return std::nullopt;
    const std::optional<std::uint32_t> byte = cursor.TakeHex(2);
    if (!byte) return std::nullopt;
    next = static_cast<char>(*byte);
  }
  if (!cursor.at_end()) return std::nullopt;
  return std::make_optional<std::string>(bytes.begin(), bytes.end());
}

}  // namespace

std::string FormatUuid(std::string bytes, int version) {
  bytes.resize(kUuidSize);
  bytes[6] = static_cast<char>((bytes[6] & 0x0F) | version << 4);
  bytes[8] = static_cast<char>((bytes[8] & 0x3F) | 0x80);
  std::string text = EncodeHex(bytes);
  for (const std::size_t place : kUuidDashes) text.insert(place, 1, '-');
  return text;
}

std::optional<std::string> ParseUuidNamespace(std::string_view text) {
  // The standard ones differ in one digit.
  constexpr std::pair<std::string_view, int> kStandard[] = {{"DNS", 0}, {"URL", 1}, {"OID", 2}, {"X500", 4}};
  for (const auto& [name, digit] : kStandard) {
    if (AsciiUpper(std::string(text)) == name)
      return ParseUuid(Compose("6ba7b81{}-9dad-11d1-80b4-00c04fd430c8", digit));
  }
  return ParseUuid(text);
}

}  // namespace oxbow::eval
