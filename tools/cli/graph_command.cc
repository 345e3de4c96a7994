#include "tools/cli/commands.h"

namespace oxbow::cli {

constexpr Command kGraphCommand{
    .name = "graph", .summary = "Not built yet", .run = [](const Arguments&, Console&) -> ExitStatus {
      throw UsageError("`graph` is not built yet");
    }};

}  // namespace oxbow::cli
