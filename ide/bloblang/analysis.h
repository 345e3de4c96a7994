// The analysis of a Bloblang mapping.
#pragma once

#include "ide/analysis.h"

namespace oxbow::ide::bloblang {

std::unique_ptr<Analysis> Analyse(const eval::SourceFile& file, const Surroundings& surroundings);

}  // namespace oxbow::ide::bloblang
