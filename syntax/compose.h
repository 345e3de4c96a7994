// `fmt::format` for messages. Header-only fmt costs each file that calls it 8 seconds to compile, so
// only compose.cc does.
#pragma once

#include <fmt/core.h>

#include <string>

namespace oxbow {

std::string ComposeFromArguments(fmt::string_view pattern, fmt::format_args arguments);

template <typename... Arguments>
std::string Compose(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
  return ComposeFromArguments(pattern, fmt::make_format_args(arguments...));
}

}  // namespace oxbow
