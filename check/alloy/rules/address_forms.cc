// URLs, and hosts with ports. A message never repeats the text, which may hold a password.
#include <algorithm>

#include "check/alloy/rules/forms.h"
#include "eval/failure.h"
#include "eval/text/url.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

Diagnostic BadAddress(Range range, std::string message) {
  return {Code::kRuleAddress, range, std::move(message)};
}

bool IsDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, syntax::IsAsciiDigit);
}

Diagnostic NoScheme(Range range) {
  return BadAddress(range, "this URL has no scheme").Help("start it with `http://` or `https://`");
}

// A bare word is waiting to be replaced.
bool LacksScheme(std::string_view text) {
  return text.find("://") == std::string_view::npos && text.find_first_of(".:/") != std::string_view::npos &&
         syntax::IsAsciiWordByte(text.front());
}

Diagnostic ExplainUnparsedUrl(std::string_view text, Range range) {
  const auto has = [&](std::string_view bytes) {
    return text.find_first_of(bytes) != std::string_view::npos;
  };
  if (LacksScheme(text) && !has(" %\n")) return NoScheme(range);
  return BadAddress(range, "this is not a valid URL")
      .Help(has("\\")        ? "write a backslash percent-encoded, as `%5C`"
            : has(" \t\r\n") ? "remove the white space"
            : has("%")       ? "a `%` starts two hexadecimal digits; write `%25` for the sign itself"
            : has("@")       ? "percent-encode the punctuation in the user's name and the password"
                             : "its form is `scheme://host:port/path`, and the port is a number");
}

std::optional<Diagnostic> FindFaultInHostAndPort(std::string_view text, Range range) {
  if (IsDigits(text)) {
    return BadAddress(range, "a port alone is not an address to listen on")
        .Help("put a host before it: `localhost:` for this machine, or `0.0.0.0:` for any");
  }
  const std::size_t colon = text.rfind(':');
  if (colon == std::string_view::npos || text.ends_with(']'))
    return BadAddress(range, "this address has no port").Help("write it as `host:port`");
  const std::string_view host = text.substr(0, colon);
  if (host.find(':') == std::string_view::npos || (host.starts_with('[') && host.ends_with(']')))
    return std::nullopt;
  if (text.find("://") != std::string_view::npos)
    return BadAddress(range, "an address to listen on is a host and a port, not a URL")
        .Help("remove the scheme, and any path");
  return BadAddress(range, "this address has too many colons")
      .Help("an IPv6 host goes in brackets, as in `[::1]:80`");
}

}  // namespace

void CheckUrl(const Subject& subject, Diagnostics& diagnostics) {
  const std::string_view demand = subject.words.empty() ? "" : subject.words[0];
  CheckEachText(subject, diagnostics, [&](std::string_view text, Range range) -> std::optional<Diagnostic> {
    if (demand == "scheme") return LacksScheme(text) ? std::optional(NoScheme(range)) : std::nullopt;
    try {
      const eval::Url url = eval::ParseUrl(text);
      if (demand != "absolute" || (!url.scheme.empty() && !url.host.empty())) return std::nullopt;
      if (text.find("://") == std::string_view::npos) return NoScheme(range);
      return BadAddress(range, "this URL has no host").Help("its form is `scheme://host:port/path`");
    } catch (const eval::Failure&) {
      return ExplainUnparsedUrl(text, range);
    }
  });
}

void CheckHostAndPort(const Subject& subject, Diagnostics& diagnostics) {
  CheckEachText(subject, diagnostics, FindFaultInHostAndPort);
}

void CheckListenAddress(const Subject& subject, Diagnostics& diagnostics) {
  CheckEachText(subject, diagnostics, [](std::string_view text, Range range) -> std::optional<Diagnostic> {
    // A bare word is waiting to be replaced.
    if (text.find_first_of(".:0123456789") == std::string_view::npos && text != "localhost")
      return std::nullopt;
    if (std::optional<Diagnostic> fault = FindFaultInHostAndPort(text, range)) return fault;
    const std::string_view port = text.substr(text.rfind(':') + 1);
    constexpr double kLastPort = 65535;
    if (port.find('/') == std::string_view::npos && !(IsDigits(port) && catalog::AmountOf(port) > kLastPort))
      return std::nullopt;
    return BadAddress(range, "this address does not end in a port")
        .Help("write it as `host:port`, with a port up to 65535");
  });
}

}  // namespace oxbow::check::alloy
