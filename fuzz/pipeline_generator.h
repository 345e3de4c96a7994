// Pipelines of rules and stages, and samples that they have something to do with.
#pragma once

#include <string>

#include "fuzz/choices.h"
#include "trace/sample.h"

namespace oxbow::fuzz {

// Samples go in at `loki.process.in`. It may read the variable `TOKEN`.
std::string GeneratePipeline(Choices& choices);

trace::Sample GenerateSample(Choices& choices);

}  // namespace oxbow::fuzz
