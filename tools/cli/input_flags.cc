#include "tools/cli/input_flags.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "platform/process.h"
#include "syntax/compose.h"
#include "workspace/workspace.h"

namespace oxbow::cli {
namespace {

std::optional<unsigned> ParseThreads(std::string_view text) {
  constexpr std::uint64_t kMostThreads = 1024;
  const std::optional<std::uint64_t> count = eval::ParseUnsigned(text, 10);
  return count ? std::optional(static_cast<unsigned>(std::min(*count, kMostThreads))) : std::nullopt;
}

}  // namespace

catalog::Releases ReleasesOf(const Arguments& arguments, const Flag& flag) {
  catalog::Releases releases;
  try {
    for (const std::string& list : arguments.All(flag))
      releases = releases | catalog::Releases::ParseList(list);
  } catch (const std::invalid_argument& error) {
    throw UsageError(Compose("`{}`: {}", flag.long_name(), error.what()));
  }
  return releases;
}

InputFlags::InputFlags(const Arguments& arguments)
    : paths(arguments.All(kPaths).begin(), arguments.All(kPaths).end()),
      stdin_name(arguments.Last(kStdinName).value_or(workspace::kUnnamedInput)),
      language(arguments.Choice<syntax::Language>(kLanguage)),
      embedded(arguments.Has(kEmbedded)),
      everywhere(arguments.Has(kEverywhere)),
      verbose(arguments.Has(kVerbose)),
      deny_skipped(arguments.Has(kDenySkipped)),
      writes(arguments.Has(kWrite) || arguments.Has(kCheckFix)),
      threads(arguments.Parsed(kThreads, ParseThreads, "a number").value_or(0)),
      releases(ReleasesOf(arguments)) {
  if (threads == 0) threads = platform::AvailableCores();
}

}  // namespace oxbow::cli
