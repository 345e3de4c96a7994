#include "eval/text/url.h"

#include <algorithm>
#include <map>
#include <utility>

#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/text/ip_address.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void RefuseUrl(std::string_view reason) {
  throw Failure(syntax::Code::kDecode, Compose("invalid URL: {}", reason));
}

// The five components of RFC 3986, section 3, without their delimiters. Any text splits so.
struct UrlComponents {
  std::optional<std::string_view> scheme, authority;
  std::string_view path, query, fragment;
};

UrlComponents SplitUrl(std::string_view text) {
  Cursor cursor(text);
  const auto take_until = [&](std::string_view delimiters) {
    return cursor.TakeWhile([&](char byte) { return !syntax::IsOneOf(byte, delimiters); });
  };
  UrlComponents parts;
  if (const std::size_t first = text.find_first_of(":/?#"); first < text.size() && text[first] == ':') {
    parts.scheme = text.substr(0, first);
    cursor.Skip(first + 1);
  }
  // Unlike in the RFC, `///a` is a path.
  if ((parts.scheme || !text.starts_with("///")) && cursor.Take("//")) parts.authority = take_until("/?#");
  parts.path = take_until("?#");
  if (cursor.Take('?')) parts.query = take_until("#");
  if (cursor.Take('#')) parts.fragment = cursor.rest();
  return parts;
}

// The RFC's `unreserved` and `sub-delims`, or one of `others`.
bool IsUrlByteOr(std::string_view others, char byte) {
  return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, "-.~!$&'()*+,;=") ||
         syntax::IsOneOf(byte, others);
}

// Section 3.1.
std::string ReadScheme(std::string_view scheme) {
  if (scheme.empty()) RefuseUrl("the scheme is missing before `:`");
  const auto belongs = [](char byte) {
    return syntax::IsAsciiLetter(byte) || syntax::IsAsciiDigit(byte) || syntax::IsOneOf(byte, "+-.");
  };
  if (!syntax::IsAsciiLetter(scheme.front()) || !std::ranges::all_of(scheme, belongs))
    RefuseUrl("the text before `:` is not a scheme");
  return syntax::InLowerCase(scheme);
}

// Section 3.2.1. The message does not quote the text, which may be a password.
void ReadUserInformation(std::string_view text, Url& url) {
  if (!std::ranges::all_of(text, [](char byte) { return IsUrlByteOr(":%@", byte); }))
    RefuseUrl("the user or password contains a character that must be percent-encoded");
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos) url.password = DecodePercents(text.substr(colon + 1));
  url.user = DecodePercents(text.substr(0, colon));
}

// Section 3.2.2, with the zones of RFC 6874. Gives the size of the host without its port.
std::size_t MeasureHost(std::string_view text) {
  if (text.find('[') == std::string_view::npos) return std::min(text.rfind(':'), text.size());
  const std::size_t closer = text.rfind(']');
  if (!text.starts_with('[') || closer == std::string_view::npos)
    RefuseUrl("brackets must enclose the whole host");
  const std::string_view literal = text.substr(1, closer - 1);
  const std::string_view address = literal.substr(0, literal.find("%25"));
  if (!IsIpv6Address(address)) RefuseUrl(Compose("{} is not an IPv6 address", syntax::Cite(address)));
  return closer + 1;
}

// Sections 3.2.2 and 3.2.3. Only `%` itself and what is not ASCII may be percent-encoded.
std::string ReadHostAndPort(std::string_view text) {
  Cursor port(text.substr(MeasureHost(text)));
  const std::string_view written_port = port.rest();
  if (port.Take(':')) port.TakeDigits();
  if (!port.at_end()) RefuseUrl(Compose("{} is not a port", syntax::Cite(written_port)));

  for (Cursor cursor(text); !cursor.at_end();) {
    cursor.TakeWhile([](char byte) { return !syntax::IsAscii(byte) || IsUrlByteOr(":[]<>\"", byte); });
    if (cursor.at_end()) break;
    const std::size_t start = cursor.offset();
    cursor.Skip(1);
    const std::uint32_t encoded = text[start] == '%' ? cursor.TakeHex(2).value_or(0) : 0;
    if (encoded != '%' && encoded < 0x80)
      RefuseUrl(Compose("a host cannot contain {}", syntax::Cite(cursor.Since(start))));
  }
  return DecodePercents(text);
}

// Empty if `decoded` is usually written so. `kept` is what the usual encoding leaves as it is.
std::string_view OddSpelling(std::string_view written, std::string_view decoded, std::string_view kept) {
  return EncodePercents(decoded, kept) == written ? "" : written;
}

}  // namespace

Url ParseUrl(std::string_view text) {
  const UrlComponents parts = SplitUrl(text);
  Url url{.fragment = DecodePercents(parts.fragment), .raw_query = std::string(parts.query)};
  url.raw_fragment = OddSpelling(parts.fragment, url.fragment, "$&+,/:;=?@!()*");
  const std::string_view resource = text.substr(0, text.find('#'));
  if (std::ranges::any_of(resource, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }))
    RefuseUrl("it contains a control character");

  if (parts.scheme) url.scheme = ReadScheme(*parts.scheme);
  if (parts.authority) {
    const std::size_t host = parts.authority->rfind('@') + 1;
    url.host = ReadHostAndPort(parts.authority->substr(host));
    if (host > 0) ReadUserInformation(parts.authority->substr(0, host - 1), url);
  }
  if (parts.scheme && !parts.path.starts_with('/')) {  // The RFC's `path-rootless`.
    url.opaque = parts.path;
    return url;
  }
  url.path = DecodePercents(parts.path);
  // A lone `*` is the target of HTTP's `OPTIONS`.
  if (resource != "*") url.raw_path = OddSpelling(parts.path, url.path, "$&+,/:;=@");
  return url;
}

Value ParseForm(std::string_view text) {
  if (text.find(';') != std::string_view::npos)
    throw Failure(syntax::Code::kDecode, "invalid form: write `;` as `%3B`, and part the pairs with `&`");
  std::map<std::string, std::vector<Value>> values;
  std::size_t weight = 0;
  ForEachPiece(text, "&", [&](std::string_view pair) {
    if (pair.empty()) return;
    RequireWeight(weight += kWeightPerValue + pair.size());
    const std::string_view key = pair.substr(0, pair.find('='));
    const std::string_view value = pair.substr(std::min(key.size() + 1, pair.size()));
    values[DecodeUrl(key)].push_back(Value::String(DecodeUrl(value)));
  });
  std::vector<Field> fields;
  fields.reserve(values.size());
  for (auto& [key, all] : values)
    fields.push_back({key, all.size() == 1 ? all.front() : Value::Array(std::move(all))});
  return Value::Object(std::move(fields));
}

}  // namespace oxbow::eval
