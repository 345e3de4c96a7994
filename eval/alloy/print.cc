#include "eval/alloy/print.h"

#include <utility>

#include "eval/alloy/inference.h"
#include "eval/text/number.h"
#include "syntax/alloy/spelling.h"
#include "syntax/unicode.h"

namespace oxbow::eval::alloy {
namespace {

void AppendHexEscape(char letter, std::uint32_t number, int digits, std::string& out) {
  out += {'\\', letter};
  while (digits-- > 0) out += "0123456789abcdef"[(number >> (4 * digits)) & 0xF];
}

void AppendQuoted(std::string_view bytes, std::string& out) {
  constexpr std::string_view kEscaped = "\"\\\a\b\f\n\r\t\v";
  constexpr std::string_view kLetters = "\"\\abfnrtv";
  out += '"';
  while (!bytes.empty()) {
    const syntax::Character next = syntax::FirstCharacter(bytes);
    if (const std::size_t at = kEscaped.find(bytes.front()); at != std::string_view::npos) {
      out += {'\\', kLetters[at]};
    } else if (next.valid && syntax::IsPrintable(next.code_point)) {
      out += bytes.substr(0, next.size);
    } else if (next.size == 1) {
      AppendHexEscape('x', static_cast<unsigned char>(bytes.front()), 2, out);
    } else if (next.code_point <= 0xFFFF) {
      AppendHexEscape('u', next.code_point, 4, out);
    } else {
      AppendHexEscape('U', next.code_point, 8, out);
    }
    bytes.remove_prefix(next.size);
  }
  out += '"';
}

bool FitsBackticks(std::string_view text) {
  while (!text.empty()) {
    const syntax::Character next = syntax::FirstCharacter(text);
    if (!next.valid || next.code_point == '`' || !syntax::IsPrintable(next.code_point)) return false;
    text.remove_prefix(next.size);
  }
  return true;
}

void AppendNumber(const Value& number, std::string& out) {
  const std::string digits = ShortestDecimal(number);
  out += digits;
  if (number.Is(Kind::kFloat) && digits.find_first_not_of("-0123456789") == std::string::npos) out += ".0";
}

void Append(const Value& value, std::string& out) {
  std::string_view separator;
  switch (value.kind()) {
    case Kind::kNull:
      out += "null";
      break;
    case Kind::kBool:
      out += value.as_bool() ? "true" : "false";
      break;
    case Kind::kInt:
    case Kind::kUint:
    case Kind::kFloat:
      AppendNumber(value, out);
      break;
    case Kind::kString:
    case Kind::kSecret:
    case Kind::kOptionalSecret:
      if (value.holds_secret()) {
        out += "(secret)";
      } else {
        AppendQuoted(TextOf(value), out);
      }
      break;
    case Kind::kArray:
      out += '[';
      for (const Value& item : value.items()) {
        out += std::exchange(separator, ", ");
        Append(item, out);
      }
      out += ']';
      break;
    case Kind::kObject:
      out += '{';
      for (const Field& field : value.fields()) {
        out.append(std::exchange(separator, ", ")).append(QuoteKey(field.key)).append(" = ");
        Append(field.value, out);
      }
      out += '}';
      break;
    case Kind::kFunction:
      out += "function(" + Quote(value.function().name) + ')';
      break;
    case Kind::kCapsule:
      out += "capsule(" + Quote(value.capsule().name) + ')';
      break;
    case Kind::kUnknown:
      out += "unknown(" + value.unknown_type().Spelling() + ')';
      break;
    default:  // Only Bloblang has the others.
      break;
  }
}

}  // namespace

std::string Print(const Value& value) {
  std::string out;
  Append(value, out);
  return out;
}

std::string Quote(std::string_view bytes) {
  std::string out;
  AppendQuoted(bytes, out);
  return out;
}

std::string QuoteKey(std::string_view key) {
  if (!key.empty() && syntax::alloy::IsIdentifier(key)) return std::string(key);
  const bool needs_escape = key.find_first_of("\"\\") != std::string_view::npos;
  return needs_escape && FitsBackticks(key) ? '`' + std::string(key) + '`' : Quote(key);
}

}  // namespace oxbow::eval::alloy
