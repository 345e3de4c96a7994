#include "eval/text/url.h"

#include <algorithm>
#include <map>
#include <utility>

#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "platform/runtime/runtime.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void RefuseUrl(std::string_view reason) {
  throw Failure(syntax::Code::kDecode, Compose("invalid URL: {}", reason));
}

// Cuts `text` at `at`, unless that is `npos`, and gives what followed the byte there.
std::optional<std::string_view> CutAt(std::string_view& text, std::size_t at) {
  if (at == std::string_view::npos) return std::nullopt;
  const std::string_view after = text.substr(at + 1);
  text = text.substr(0, at);
  return after;
}

bool IsWordByteOr(std::string_view others, char byte) {
  return syntax::IsAsciiWordByte(byte) || others.find(byte) != std::string_view::npos;
}

std::string TakeScheme(std::string_view& text) {
  if (text.starts_with(':')) RefuseUrl("the scheme is missing before `:`");
  Cursor cursor(text);
  const std::string_view scheme =
      cursor.TakeWhile([](char byte) { return byte != '_' && IsWordByteOr("+-.", byte); });
  if (!cursor.Take(':') || !syntax::IsAsciiLetter(text.front())) return "";
  text = cursor.rest();
  return MapCharacters(scheme, syntax::ToLower);
}

// Gives what follows the closing bracket.
std::string_view CheckAddressInBrackets(std::string_view host) {
  const std::size_t end = host.rfind(']');
  if (!host.starts_with('[') || end == std::string_view::npos)
    RefuseUrl("brackets must enclose the whole host");
  const std::string address(host.substr(1, std::min(end, host.find("%25")) - 1));
  if (!platform::IsIpv6Address(address))
    RefuseUrl(Compose("{} is not an IPv6 address", syntax::Cite(address)));
  return host.substr(end + 1);
}

std::string ReadHost(std::string_view host) {
  const std::string_view port = host.find('[') != std::string_view::npos
                                    ? CheckAddressInBrackets(host)
                                    : host.substr(std::min(host.rfind(':'), host.size()));
  if (!port.empty() && (port.front() != ':' || !std::ranges::all_of(port.substr(1), syntax::IsAsciiDigit)))
    RefuseUrl(Compose("{} is not a port", syntax::Cite(port)));
  for (Cursor cursor(host); !cursor.at_end();) {
    const Cursor start = cursor;
    cursor.Skip(1);
    // Only `%` itself and what is not ASCII may be encoded.
    const std::uint32_t code =
        start.Peek() == '%' ? cursor.TakeHex(2).value_or(0) : static_cast<unsigned char>(start.Peek());
    if (code < 0x80 && code != '%' && !IsWordByteOr("-.~!$&'()*+,;=:[]<>\"", start.Peek()))
      RefuseUrl(Compose("a host cannot hold {}", syntax::Cite(cursor.Since(start.offset()))));
  }
  return DecodePercents(host);
}

void ReadAuthority(std::string_view authority, Url& url) {
  const std::optional<std::string_view> host = CutAt(authority, authority.rfind('@'));
  url.host = ReadHost(host.value_or(authority));
  if (!host) return;
  // Does not quote the text, which may be a password.
  if (!std::ranges::all_of(authority, [](char byte) { return IsWordByteOr("-.:~!$&'()*+,;=%@", byte); }))
    RefuseUrl("the user or password holds a character that must be percent-encoded");
  if (const std::optional<std::string_view> password = CutAt(authority, authority.find(':')))
    url.password = DecodePercents(*password);
  url.user = DecodePercents(authority);
}

void ReadEncoded(std::string_view written, std::string_view kept, std::string& decoded, std::string& raw) {
  decoded = DecodePercents(written);
  if (EncodePercents(decoded, kept) != written) raw = written;
}

}  // namespace

Url ParseUrl(std::string_view text) {
  Url url;
  ReadEncoded(CutAt(text, text.find('#')).value_or(""), "$&+,/:;=?@!()*", url.fragment, url.raw_fragment);
  if (std::ranges::any_of(text, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }))
    RefuseUrl("it holds a control character");
  if (text == "*") {
    url.path = text;
    return url;
  }
  url.scheme = TakeScheme(text);
  url.raw_query = CutAt(text, text.find('?')).value_or("");
  if (!url.scheme.empty() && !text.starts_with('/')) {
    url.opaque = text;
    return url;
  }
  if (text.find(':') < text.find('/')) RefuseUrl("what stands before `:` is not a scheme");
  if (text.starts_with("//") && (!url.scheme.empty() || !text.starts_with("///"))) {
    const std::size_t end = std::min(text.find('/', 2), text.size());
    ReadAuthority(text.substr(2, end - 2), url);
    text.remove_prefix(end);
  }
  ReadEncoded(text, "$&+,/:;=@", url.path, url.raw_path);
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
    const std::string_view value = CutAt(pair, pair.find('=')).value_or("");
    values[DecodeUrl(pair)].push_back(Value::String(DecodeUrl(value)));
  });
  std::vector<Field> fields;
  fields.reserve(values.size());
  for (auto& [key, all] : values)
    fields.push_back({key, all.size() == 1 ? all.front() : Value::Array(std::move(all))});
  return Value::Object(std::move(fields));
}

}  // namespace oxbow::eval
