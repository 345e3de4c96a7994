#include "tools/cli/commands.h"

namespace oxbow::cli {

constexpr Command kCheckCommand{
    .name = "check", .summary = "Not built yet", .run = [](const Arguments&, Console&) -> ExitStatus {
      throw UsageError("`check` is not built yet");
    }};

}  // namespace oxbow::cli
