// The stages of `loki.process`. An entry that visits one has a line.
#pragma once

#include <string_view>

#include "trace/settings.h"
#include "trace/stage.h"

namespace oxbow::trace {

// Of a block such as `stage.json`. For `stage.match`, only the choice of entries: its body is the caller's.
// Throws `Undecided` for a stage that oxbow cannot run.
Stage LogStage(std::string_view name, const Settings& settings);

}  // namespace oxbow::trace
