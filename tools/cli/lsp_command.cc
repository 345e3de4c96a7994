#include "tools/cli/commands.h"

namespace oxbow::cli {

constexpr Command kLspCommand{
    .name = "lsp", .summary = "Not built yet", .run = [](const Arguments&, Console&) -> ExitStatus {
      throw UsageError("`lsp` is not built yet");
    }};

}  // namespace oxbow::cli
