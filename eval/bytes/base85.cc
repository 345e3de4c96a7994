#include "eval/bytes/base85.h"

#include <cstdint>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/compose.h"

namespace oxbow::eval {
namespace {

constexpr std::string_view kAscii85Digits =
    R"(!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstu)";
constexpr std::string_view kZ85Digits =
    "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#";
constexpr std::string_view kZeroGroup("\0\0\0\0", 4);

// A short group gives one character more than it has bytes.
std::string EncodeGroup85(std::string_view bytes, std::string_view digits) {
  std::uint32_t number = 0;
  for (std::size_t at = 0; at < 4; ++at)
    number = number << 8 | (at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U);
  std::string text(5, 0);
  for (std::size_t at = 5; at-- > 0; number /= 85) text[at] = digits[number % 85];
  return text.substr(0, bytes.size() + 1);
}

std::string DecodeGroup85(std::string_view text, std::string_view digits) {
  std::uint32_t number = 0;
  for (std::size_t at = 0; at < 5; ++at)
    number = number * 85 + static_cast<std::uint32_t>(at < text.size() ? digits.find(text[at]) : 84);
  std::string bytes;
  for (std::size_t at = 1; at < text.size(); ++at) bytes += static_cast<char>(number >> (32 - 8 * at));
  return bytes;
}

char TakeDigit85(Cursor& cursor, std::string_view digits, std::string_view scheme) {
  const char digit = cursor.Peek();
  if (digits.find(digit) == std::string_view::npos) {
    throw Failure(syntax::Code::kDecode, Compose("invalid {} at {}: expected a digit, found {}", scheme,
                                                 cursor.DescribePlace(), cursor.DescribeNext()));
  }
  cursor.Skip(1);
  return digit;
}

}  // namespace

std::string EncodeAscii85(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 4) {
    const std::string_view group = bytes.substr(at, 4);
    AppendWithinLimit(group == kZeroGroup ? "z" : EncodeGroup85(group, kAscii85Digits), text);
  }
  return text;
}

std::string DecodeAscii85(std::string_view text) {
  const auto is_space = [](char byte) { return static_cast<unsigned char>(byte) <= ' '; };
  std::string bytes;
  Cursor cursor(text);
  for (cursor.TakeWhile(is_space); !cursor.at_end(); cursor.TakeWhile(is_space)) {
    if (cursor.Take('z')) {
      AppendWithinLimit(kZeroGroup, bytes);
      continue;
    }
    std::string group;
    for (; group.size() < 5 && (group.size() < 2 || !cursor.at_end()); cursor.TakeWhile(is_space))
      group += TakeDigit85(cursor, kAscii85Digits, "Ascii85");
    bytes += DecodeGroup85(group, kAscii85Digits);
  }
  return bytes;
}

std::string EncodeZ85(std::string_view bytes) {
  if (bytes.size() % 4 != 0)
    throw Failure(syntax::Code::kArgument, Compose("Z85 takes a multiple of 4 bytes, not {}", bytes.size()));
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 4)
    AppendWithinLimit(EncodeGroup85(bytes.substr(at, 4), kZ85Digits), text);
  return text;
}

std::string DecodeZ85(std::string_view text) {
  std::string bytes;
  for (Cursor cursor(text); !cursor.at_end();) {
    std::string group;
    while (group.size() < 5) group += TakeDigit85(cursor, kZ85Digits, "Z85");
    bytes += DecodeGroup85(group, kZ85Digits);
  }
  return bytes;
}

}  // namespace oxbow::eval
