// Distributions ship no static archive of fmt, and a shared library would double the start-up time.
#define FMT_HEADER_ONLY
#include "syntax/compose.h"

#include <fmt/format.h>

namespace oxbow {

std::string ComposeFromArguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace oxbow
