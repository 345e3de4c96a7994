#include "eval/bytes/binary_text.h"

#include <algorithm>
#include <cstdint>

#include "eval/failure.h"
#include "eval/limits.h"
#include "eval/text/reading.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

constexpr std::string_view DigitsOf(Base64Alphabet alphabet) {
  return alphabet != Base64Alphabet::kStandard
             ? "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
             : "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
}

[[noreturn]] void RefuseBase64(const Cursor& cursor, std::string_view expected, std::string help = {}) {
  throw Failure(syntax::Code::kDecode,
                Compose("invalid Base64 at {}: expected {}, found {}", cursor.DescribePlace(), expected,
                        cursor.DescribeNext()),
                std::move(help));
}

bool IsLineBreak(char byte) { return byte == '\n' || byte == '\r'; }

bool IsUnreserved(char byte) {
  return syntax::IsAsciiWordByte(byte) || byte == '-' || byte == '.' || byte == '~';
}

std::string DecodePercentsAndPlus(std::string_view text, char plus) {
  std::string bytes;
  for (Cursor cursor(text); !cursor.at_end();) {
    const Cursor start = cursor;
    cursor.Skip(1);
    if (start.Peek() != '%') {
      bytes += start.Peek() == '+' ? plus : start.Peek();
    } else if (const std::optional<std::uint32_t> code = cursor.TakeHex(2)) {
      bytes += static_cast<char>(*code);
    } else {
      throw Failure(syntax::Code::kDecode,
                    Compose("invalid percent-encoding at {}: {} is not `%` and two hexadecimal digits",
                            start.DescribePlace(), syntax::Cite(start.rest().substr(0, 3))),
                    "write a percent sign as `%25`");
    }
  }
  return bytes;
}

}  // namespace

std::string EncodeBase64(std::string_view bytes, Base64Alphabet alphabet) {
  const std::size_t size = (bytes.size() + 2) / 3 * 4;
  RequireWeight(size);
  const std::string_view digits = DigitsOf(alphabet);
  std::string text;
  text.reserve(size);
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char byte : bytes) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (pending += 8; pending >= 6; pending -= 6) text += digits[bits >> (pending - 6) & 63];
  }
  if (pending > 0) text += digits[bits << (6 - pending) & 63];
  if (alphabet != Base64Alphabet::kUnpaddedUrl) text.resize(size, '=');
  return text;
}

std::string DecodeBase64(std::string_view text, Base64Alphabet alphabet) {
  const std::string_view digits = DigitsOf(alphabet);
  Cursor cursor(text);
  std::string bytes;
  std::uint32_t bits = 0;
  int pending = 0;
  for (cursor.TakeWhile(IsLineBreak); !cursor.at_end() && cursor.Peek() != '=';
       cursor.TakeWhile(IsLineBreak)) {
    const std::size_t digit = digits.find(cursor.Peek());
    if (digit == std::string_view::npos) {
      const bool of_other_alphabet = std::string_view("+/-_").find(cursor.Peek()) != std::string_view::npos;
      RefuseBase64(
          cursor, "a Base64 digit",
          of_other_alphabet ? "standard Base64 has `+` and `/` where the URL form has `-` and `_`" : "");
    }
    cursor.Skip(1);
    bits = bits << 6 | static_cast<std::uint32_t>(digit);
    pending += 6;
    if (pending >= 8) {
      pending -= 8;
      bytes += static_cast<char>(bits >> pending);
    }
  }
  if (pending == 6) RefuseBase64(cursor, "a Base64 digit");
  // Each `=` stands for two spare bits.
  for (; pending > 0 && alphabet != Base64Alphabet::kUnpaddedUrl; pending -= 2) {
    if (!cursor.Take('=')) RefuseBase64(cursor, "`=`", "pad the text with `=` to a multiple of 4 characters");
    cursor.TakeWhile(IsLineBreak);
  }
  if (!cursor.at_end()) RefuseBase64(cursor, "the end");
  return bytes;
}

std::string EncodeHex(std::string_view bytes) {
  RequireWeight(2 * bytes.size());
  std::string text;
  for (const char byte : bytes) AppendHex(static_cast<unsigned char>(byte), 2, text);
  return text;
}

std::string DecodeHex(std::string_view text) {
  std::string bytes;
  for (Cursor cursor(text); !cursor.at_end();) {
    const std::optional<std::uint32_t> code = cursor.TakeHex(2);
    if (!code) {
      throw Failure(syntax::Code::kDecode,
                    Compose("invalid hex at {}: {} is not two hexadecimal digits", cursor.DescribePlace(),
                            syntax::Cite(cursor.rest().substr(0, 2))));
    }
    bytes += static_cast<char>(*code);
  }
  return bytes;
}

std::string EncodePercents(std::string_view bytes, std::string_view kept) {
  const auto is_kept = [&](char byte) {
    return IsUnreserved(byte) || kept.find(byte) != std::string_view::npos;
  };
  const auto escapes = bytes.size() - static_cast<std::size_t>(std::ranges::count_if(bytes, is_kept));
  RequireWeight(bytes.size() + 2 * escapes);
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string text;
  for (const char byte : bytes) {
    if (is_kept(byte)) {
      text += byte;
    } else {
      const auto code = static_cast<unsigned char>(byte);
      text += {'%', kHex[code / 16], kHex[code % 16]};
    }
  }
  return text;
}

std::string EncodeUrl(std::string_view bytes) {
  std::string text = EncodePercents(bytes, " ");
  std::ranges::replace(text, ' ', '+');
  return text;
}

std::string DecodePercents(std::string_view text) { return DecodePercentsAndPlus(text, '+'); }

std::string DecodeUrl(std::string_view text) { return DecodePercentsAndPlus(text, ' '); }

}  // namespace oxbow::eval
