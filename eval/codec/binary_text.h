// Bytes as ASCII: Base64 and percent-encoding. The decoders throw `Failure`.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::eval {

enum class Base64Alphabet : bool { kStandard, kUrl };

std::string EncodeBase64(std::string_view bytes, Base64Alphabet alphabet);
std::string DecodeBase64(std::string_view text, Base64Alphabet alphabet);

// As in a query string: a space is `+`.
std::string EncodeUrl(std::string_view bytes);
std::string DecodeUrl(std::string_view text);

}  // namespace oxbow::eval
