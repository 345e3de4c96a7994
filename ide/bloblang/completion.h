// What may be written at the cursor in a mapping.
#pragma once

#include "eval/bloblang/vocabulary.h"
#include "ide/answers.h"

namespace oxbow::ide::bloblang {

Completions CompleteAt(const syntax::Source& source, std::uint32_t offset,
                       const eval::bloblang::Vocabulary& vocabulary);

}  // namespace oxbow::ide::bloblang
