#include "tools/cli/mapping_command.h"

namespace oxbow::cli {

ExitStatus RunMapping(const Arguments& /*arguments*/, Console& /*console*/) {
  throw UsageError("Bloblang is not built yet");
}

}  // namespace oxbow::cli
