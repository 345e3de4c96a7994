// The analysis of a pipeline's string with `${! expression }` in it.
#pragma once

#include "ide/analysis.h"

namespace oxbow::ide::bloblang {

std::unique_ptr<Analysis> AnalyseInterpolations(const eval::SourceFile& file,
                                                const Surroundings& surroundings);

}  // namespace oxbow::ide::bloblang
