// The analysis of an Alloy config.
#pragma once

#include "ide/analysis.h"

namespace oxbow::ide::alloy {

std::unique_ptr<Analysis> Analyse(const eval::SourceFile& file, const Surroundings& surroundings);

}  // namespace oxbow::ide::alloy
