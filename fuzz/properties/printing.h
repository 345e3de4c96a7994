// What must hold of the formatter, for any bytes. Each function throws `Violation`.
#pragma once

#include <string_view>

#include "printer/options.h"

namespace oxbow::properties {

// Only a syntax error is refused. The output parses, has the same tokens and comments, and is stable.
// `CheckFormat` agrees, and so does formatting by section.
void CheckPrinting(std::string_view text, const printer::Options& options);

// Under the default options, and under others that `variant` picks.
void CheckPrinting(std::string_view text, std::size_t variant,
                   syntax::Language language = syntax::Language::kAlloy);

}  // namespace oxbow::properties
