// Bytes as ASCII: Base64, hex and percent-encoding. The decoders throw `Failure`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::eval {

enum class Base64Alphabet : std::uint8_t { kStandard, kUrl, kUnpaddedUrl };

std::string EncodeBase64(std::string_view bytes, Base64Alphabet alphabet);
std::string DecodeBase64(std::string_view text, Base64Alphabet alphabet);

std::string EncodeHex(std::string_view bytes);
std::string DecodeHex(std::string_view text);

// Letters, digits, `-._~` and the bytes of `kept` stay as they are.
std::string EncodePercents(std::string_view bytes, std::string_view kept);
std::string DecodePercents(std::string_view text);

// As in a query string: a space is `+`.
std::string EncodeUrl(std::string_view bytes);
std::string DecodeUrl(std::string_view text);

}  // namespace oxbow::eval
