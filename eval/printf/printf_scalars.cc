#include "eval/printf/printf_scalars.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <utility>

#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

constexpr int kFractionBits = 52;

std::string PadWith(char filler, const Directive& directive, std::string text) {
  if (directive.width == 0) return text;
  const std::size_t missing = directive.width - std::min(directive.width, CountCharacters(text));
  text.insert(directive.left ? text.size() : 0, missing, filler);
  return text;
}

std::string Sign(const Directive& directive, bool negative) {
  if (negative) return "-";
  if (directive.plus) return "+";
  return directive.space ? " " : "";
}

std::string WithLeadingZeros(std::string digits, std::size_t size) {
  if (digits.size() < size) digits.insert(0, size - digits.size(), '0');
  return digits;
}

// How many characters follow `sign` once zeros have filled the width.
std::size_t ZeroFilledSize(const Directive& directive, const std::string& sign) {
  return directive.zeros && directive.width > 0 ? directive.width - sign.size() : 0;
}

std::string Digits(std::uint64_t number, int base) {
  char buffer[64];
  return {buffer, std::to_chars(buffer, std::end(buffer), number, base).ptr};
}

// Text.

bool IsCharacter(std::uint64_t code) { return code <= 0x10FFFF && !IsSurrogate(code); }

std::string Utf8(std::uint64_t code) {
  std::string bytes;
  syntax::AppendUtf8(IsCharacter(code) ? static_cast<char32_t>(code) : syntax::kReplacementCharacter, bytes);
  return bytes;
}

std::string Quote(std::string_view bytes, char quote, bool ascii_only) {
  constexpr std::string_view kControls = "\a\b\f\n\r\t\v";
  constexpr std::string_view kLetters = "abfnrtv";
  std::string out(1, quote);
  while (!bytes.empty()) {
    const syntax::Character next = syntax::FirstCharacter(bytes);
    const char first = bytes.front();
    if (first == quote || first == '\\') {
      out += {'\\', first};
    } else if (next.valid && syntax::IsPrintable(next.code_point) && (next.size == 1 || !ascii_only)) {
      out += bytes.substr(0, next.size);
    } else if (const std::size_t index = kControls.find(first); index != std::string_view::npos) {
      out += {'\\', kLetters[index]};
    } else if (next.size == 1) {
      out += "\\x";
      AppendHex(static_cast<unsigned char>(first), 2, out);
    } else {
      const bool is_long = next.code_point > 0xFFFF;
      out += is_long ? "\\U" : "\\u";
      AppendHex(next.code_point, is_long ? 8 : 4, out);
    }
    bytes.remove_prefix(next.size);
    RequireWeight(out.size());
  }
  out += quote;
  return out;
}

bool FitsBackticks(std::string_view bytes) {
  while (!bytes.empty()) {
    const auto [code, size, valid] = syntax::FirstCharacter(bytes);
    if (!valid || (code < ' ' && code != '\t') || code == '`' || code == 0x7F || code == 0xFEFF) return false;
    bytes.remove_prefix(size);
  }
  return true;
}

std::string_view Truncate(std::string_view bytes, std::optional<std::size_t> characters) {
  if (!characters) return bytes;
  std::size_t size = 0;
  for (std::size_t count = 0; count < *characters && size < bytes.size(); ++count) {
    size += syntax::FirstCharacter(bytes.substr(size)).size;
  }
  return bytes.substr(0, size);
}

std::string HexBytes(const Directive& directive, std::string_view bytes) {
  std::string out;
  for (const char byte : bytes.substr(0, directive.precision.value_or(bytes.size()))) {
    if (directive.space && !out.empty()) out += ' ';
    if (directive.alternate && (directive.space || out.empty())) out += "0x";
    AppendHex(static_cast<unsigned char>(byte), 2, out);
    RequireWeight(out.size());
  }
  return directive.verb == 'X' ? AsciiUpper(std::move(out)) : out;
}

// Integers.

std::string InBase(const Directive& directive, std::uint64_t bits, bool negative, int base) {
  if (directive.precision == 0U && bits == 0) return PadWith(' ', directive, "");
  const std::string sign = Sign(directive, negative);
  std::string digits = WithLeadingZeros(Digits(negative ? 0 - bits : bits, base),
                                        directive.precision.value_or(ZeroFilledSize(directive, sign)));
  if (directive.alternate || (directive.go_syntax && directive.verb == 'v')) {
    if (base == 2) digits.insert(0, "0b");
    if (base == 16) digits.insert(0, "0x");
    if (base == 8 && !digits.starts_with('0')) digits.insert(0, "0");
  }
  if (directive.verb == 'O') digits.insert(0, "0o");
  return PadWith(' ', directive, sign + (directive.verb == 'X' ? AsciiUpper(std::move(digits)) : digits));
}

std::string CodePointName(const Directive& directive, std::uint64_t code) {
  const std::size_t size = std::max<std::size_t>(4, directive.precision.value_or(0));
  std::string name = "U+" + WithLeadingZeros(AsciiUpper(Digits(code, 16)), size);
  if (directive.alternate && IsCharacter(code) && syntax::IsPrintable(static_cast<char32_t>(code))) {
    name += " '" + Utf8(code) + "'";
  }
  return PadWith(' ', directive, std::move(name));
}

// Floats. Each `magnitude` is finite and not negative.

std::string Rounded(double magnitude, std::chars_format format, std::size_t precision) {
  constexpr std::size_t kLongestWholePart = 320;
  std::string text(precision + kLongestWholePart, '\0');
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), magnitude, format, static_cast<int>(precision))
          .ptr;
  text.resize(static_cast<std::size_t>(end - text.data()));
  return text;
}

std::string BinaryFloat(double magnitude) {
  constexpr std::uint64_t kOne = std::uint64_t{1} << kFractionBits;
  constexpr int kBias = 1023 + kFractionBits;
  const auto bits = std::bit_cast<std::uint64_t>(magnitude);
  const auto exponent = static_cast<int>(bits >> kFractionBits);
  return Compose("{}p{:+}", bits % kOne + (exponent > 0 ? kOne : 0), std::max(exponent, 1) - kBias);
}

// Unlike C's `%a`, starts with 1 even if the number is subnormal or was rounded up.
std::string HexFloat(double magnitude, std::optional<std::size_t> precision) {
  constexpr std::size_t kAllDigits = kFractionBits / 4;
  const int kept_bits = 4 * static_cast<int>(std::min(precision.value_or(kAllDigits), kAllDigits));
  int exponent = magnitude == 0 ? 0 : std::ilogb(magnitude);
  auto mantissa = static_cast<std::uint64_t>(std::nearbyint(std::scalbn(magnitude, kept_bits - exponent)));
  if (mantissa >> kept_bits == 2) {
    mantissa /= 2;
    ++exponent;
  }
  const std::string digits = Digits(mantissa, 16);
  std::string fraction = digits.substr(1);
  fraction.resize(precision.value_or(fraction.find_last_not_of('0') + 1), '0');
  return Compose("0x{}{}{}p{:+03}", digits.front(), fraction.empty() ? "" : ".", fraction, exponent);
}

// For `#`: always a decimal point, and trailing zeros up to `significant` digits.
void KeepPoint(std::string& text, std::size_t significant) {
  const std::size_t end = std::min(text.find(text.starts_with("0x") ? 'p' : 'e'), text.size());
  const std::string_view mantissa(text.data(), end);
  const std::string_view shown = mantissa.substr(std::min(mantissa.find_first_not_of("0."), end));
  const std::size_t count =
      mantissa == "0" ? 1 : shown.size() - static_cast<std::size_t>(std::ranges::count(shown, '.'));
  const std::string point = mantissa.find('.') == std::string_view::npos ? "." : "";
  text.insert(end, point + std::string(significant - std::min(significant, count), '0'));
}

std::string FloatDigits(const Directive& directive, double magnitude) {
  constexpr std::size_t kMostExactDigits = 800;  // No double has more.
  const std::size_t precision = directive.precision.value_or(6);
  const char32_t verb = directive.verb;
  if (verb == 'b') return BinaryFloat(magnitude);
  std::string text;
  std::size_t significant = 0;
  if (verb == 'e' || verb == 'E') {
    text = Rounded(magnitude, std::chars_format::scientific, precision);
  } else if (verb == 'f' || verb == 'F') {
    text = Rounded(magnitude, std::chars_format::fixed, precision);
  } else if (verb == 'x' || verb == 'X') {
    text = HexFloat(magnitude, directive.precision);
    if (verb == 'x') significant = precision;
  } else {
    text = directive.precision
               ? Rounded(magnitude, std::chars_format::general, std::min(precision, kMostExactDigits))
               : GeneralDecimal(Value::Float(magnitude));
    significant = precision;
  }
  if (directive.alternate) KeepPoint(text, significant);
  return verb == 'E' || verb == 'G' || verb == 'X' ? AsciiUpper(std::move(text)) : text;
}

}  // namespace

std::string Pad(const Directive& directive, std::string text) {
  return PadWith(directive.zeros ? '0' : ' ', directive, std::move(text));
}

std::optional<std::string> PrintBool(const Directive& directive, bool truth) {
  if (directive.verb != 't' && directive.verb != 'v') return std::nullopt;
  return Pad(directive, truth ? "true" : "false");
}

std::optional<std::string> PrintInteger(const Directive& directive, const Value& integer) {
  const bool is_signed = integer.Is(Kind::kInt);
  const bool negative = is_signed && integer.as_int() < 0;
  const std::uint64_t bits = is_signed ? static_cast<std::uint64_t>(integer.as_int()) : integer.as_uint();
  switch (directive.verb) {
    case 'v':
      return InBase(
          directive, bits, negative,
          directive.go_syntax && (!is_signed || integer.number_form() >= NumberForm::kUint8) ? 16 : 10);
    case 'd':
      return InBase(directive, bits, negative, 10);
    case 'b':
      return InBase(directive, bits, negative, 2);
    case 'o':
    case 'O':
      return InBase(directive, bits, negative, 8);
    case 'x':
    case 'X':
      return InBase(directive, bits, negative, 16);
    case 'c':
      return Pad(directive, Utf8(bits));
    case 'q':
      return Pad(directive, Quote(Utf8(bits), '\'', directive.plus));
    case 'U':
      return CodePointName(directive, bits);
    default:
      return std::nullopt;
  }
}

std::optional<std::string> PrintFloat(const Directive& directive, double number) {
  if (std::u32string_view(U"vbeEfFgGxX").find(directive.verb) == std::u32string_view::npos)
    return std::nullopt;
  if (std::isnan(number)) return PadWith(' ', directive, Sign(directive, false) + "NaN");
  const std::string sign = Sign(directive, std::signbit(number));
  if (std::isinf(number)) return PadWith(' ', directive, (sign.empty() ? "+" : sign) + "Inf");
  const std::string digits =
      WithLeadingZeros(FloatDigits(directive, std::fabs(number)), ZeroFilledSize(directive, sign));
  return PadWith(' ', directive, sign + digits);
}

std::optional<std::string> PrintString(const Directive& directive, std::string_view bytes) {
  const char32_t verb = directive.verb == 'v' ? (directive.go_syntax ? U'q' : U's') : directive.verb;
  if (verb == 'x' || verb == 'X') return Pad(directive, HexBytes(directive, bytes));
  if (verb != 's' && verb != 'q') return std::nullopt;
  bytes = Truncate(bytes, directive.precision);
  if (verb == 's') return Pad(directive, std::string(bytes));
  if (directive.alternate && FitsBackticks(bytes)) return Pad(directive, '`' + std::string(bytes) + '`');
  return Pad(directive, Quote(bytes, '"', directive.plus));
}

}  // namespace oxbow::eval
