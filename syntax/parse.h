// Parses a text in either language.
#pragma once

#include <vector>

#include "syntax/bloblang/dialect.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "syntax/tree.h"

namespace oxbow::syntax {

// `alloy::Parse` or `bloblang::Parse`, which say what they promise.
[[nodiscard]] Tree Parse(const Source& source, Language language, Diagnostics& diagnostics,
                         std::vector<TextEdit>* repairs = nullptr,
                         bloblang::Dialect dialect = bloblang::Dialect::kUnknown);

}  // namespace oxbow::syntax
