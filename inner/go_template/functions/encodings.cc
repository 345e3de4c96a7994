// Functions that encode, decode and hash.
#include "eval/bytes/binary_text.h"
#include "eval/bytes/digests.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "inner/go_template/functions/rows.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::inner::go_template {
namespace {

constexpr std::string_view kBase32Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

// Of all the arguments, joined.
template <eval::Digest kDigest>
Value HexDigest(In in) {
  std::string bytes;
  for (const Value& text : in.arguments) bytes += text.string();
  return Value::String(eval::EncodeHex(kDigest(bytes)));
}

Value Adler32(In in) {
  constexpr std::uint32_t kPrime = 65'521;
  std::uint32_t low = 1;
  std::uint32_t high = 0;
  for (const char byte : in.Text(0)) {
    low = (low + static_cast<unsigned char>(byte)) % kPrime;
    high = (high + low) % kPrime;
  }
  return Value::String(std::to_string(high << 16 | low));
}

// For bad input, Sprig gives Go's error as the result.
Value FromBase64(In in) {
  const std::string_view text = in.Text(0);
  const auto bad = std::ranges::find_if(text, [](char byte) {
    return !syntax::IsAsciiLetter(byte) && !syntax::IsAsciiDigit(byte) && byte != '+' && byte != '/';
  });
  try {
    return Value::String(eval::DecodeBase64(text, eval::Base64Alphabet::kStandard));
  } catch (const eval::Failure&) {
    if (bad != text.end() && syntax::IsOneOf(*bad, "=\r\n"))
      CannotRun("`b64dec` would give the text of an error, as its input is not Base64");
  }
  return Value::String(Compose("illegal base64 data at input byte {}",
                               bad == text.end() ? std::ssize(text) / 4 * 4 : bad - text.begin()));
}

std::string ToBase32(std::string_view bytes) {
  std::string text;
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char byte : bytes) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (pending += 8; pending >= 5; pending -= 5) text += kBase32Digits[bits >> (pending - 5) & 31];
  }
  if (pending > 0) text += kBase32Digits[bits << (5 - pending) & 31];
  return text.append((8 - text.size() % 8) % 8, '=');
}

Value FromBase32(In in) {
  std::string bytes;
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char digit : in.Text(0).substr(0, in.Text(0).find_first_not_of(kBase32Digits))) {
    bits = bits << 5 | static_cast<std::uint32_t>(kBase32Digits.find(digit));
    if ((pending += 5) >= 8) bytes += static_cast<char>(bits >> (pending -= 8));
  }
  if (ToBase32(bytes) != in.Text(0)) CannotRun("oxbow runs `b32dec` only on well-formed Base32");
  return Value::String(std::move(bytes));
}

template <bool kMust>
Value FromJson(In in) {
  std::string why;
  std::optional<Value> value = eval::TryParseJson(in.Text(0), eval::JsonNumbers::kFloats, why);
  if (!value && kMust) Fail(std::move(why));
  return value.value_or(Value());
}

Value ToJson(In in) { return Value::String(eval::ToJson(in[0], {.sort_keys = true, .escape_html = true})); }
Value ToRawJson(In in) { return Value::String(eval::ToJson(in[0], {.sort_keys = true})); }
Value ToPrettyJson(In in) {
  return Value::String(eval::ToJson(in[0], {.sort_keys = true, .escape_html = true, .indent = "  "}));
}

constexpr Function kEncodingFunctions[] = {
    {"Hash", "ss", HexDigest<eval::Sha3Of256Bits>},
    {"Sha2Hash", "ss", HexDigest<eval::Sha256>},
    {"sha1sum", "s", HexDigest<eval::Sha1>},
    {"sha256sum", "s", HexDigest<eval::Sha256>},
    {"sha512sum", "s", HexDigest<eval::Sha512>},
    {"adler32sum", "s", Adler32},
    {"b64enc", "s",
     [](In in) { return Value::String(eval::EncodeBase64(in.Text(0), eval::Base64Alphabet::kStandard)); }},
    {"b64dec", "s", FromBase64},
    {"b32enc", "s", [](In in) { return Value::String(ToBase32(in.Text(0))); }},
    {"b32dec", "s", FromBase32},
    {"fromJson", "s", FromJson<false>},
    {"mustFromJson", "s", FromJson<true>},
    {"toJson", "a", ToJson},
    {"mustToJson", "a", ToJson},
    {"toRawJson", "a", ToRawJson},
    {"mustToRawJson", "a", ToRawJson},
    {"toPrettyJson", "a", ToPrettyJson},
    {"mustToPrettyJson", "a", ToPrettyJson},
};

}  // namespace

std::span<const Function> EncodingFunctions() { return kEncodingFunctions; }

}  // namespace oxbow::inner::go_template
