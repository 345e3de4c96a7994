#include "ide/analysis.h"

#include "ide/alloy/analysis.h"
#include "ide/bloblang/analysis.h"

namespace oxbow::ide {

std::unique_ptr<Analysis> Analysis::Of(const eval::SourceFile& file, syntax::Language language,
                                       const Surroundings& surroundings) {
  return language == syntax::Language::kAlloy ? alloy::Analyse(file, surroundings)
                                              : bloblang::Analyse(file, surroundings);
}

}  // namespace oxbow::ide
