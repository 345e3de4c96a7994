#include "tools/cli/input_flags.h"

#include <algorithm>
#include <charconv>

#include "workspace/parallel.h"

namespace oxbow::cli {
namespace {

std::optional<unsigned> ParseThreads(std::string_view text) {
  constexpr unsigned kMostThreads = 1024;
  unsigned count = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  return stop == end && error == std::errc() ? std::optional(std::min(count, kMostThreads)) : std::nullopt;
}

}  // namespace

InputFlags::InputFlags(const Arguments& arguments)
    : paths(arguments.All(kPaths).begin(), arguments.All(kPaths).end()),
      stdin_name(arguments.Last(kStdinName).value_or("<stdin>")),
      language(arguments.Choice<syntax::Language>(kLanguage)),
      embedded(arguments.Has(kEmbedded)),
      threads(arguments.Parsed(kThreads, ParseThreads, "a number").value_or(0)) {
  if (threads == 0) threads = workspace::AvailableCores();
}

}  // namespace oxbow::cli
