// URLs, by RFC 3986 and with the same answers as Go's. Each throws `Failure`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

struct Url {
  std::string scheme;
  std::string opaque;  // What follows the scheme if no `/` does, as in `mailto:`.
  std::optional<std::string> user, password;
  std::string host;  // With the port.
  std::string path, fragment;
  std::string raw_path, raw_fragment;  // As written, if encoding the two above would not give that back.
  std::string raw_query;
};

Url ParseUrl(std::string_view text);

// `a=1&b=2&b=3`, as an object of strings. A repeated key has an array of them.
Value ParseForm(std::string_view text);

}  // namespace oxbow::eval
