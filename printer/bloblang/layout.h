// Bloblang's layout. It changes spacing only, and the lines that the author chose decide what opens up.
#pragma once

#include <cstddef>
#include <optional>

#include "printer/options.h"
#include "syntax/tree.h"

namespace oxbow::printer::bloblang {

// `tree` must have parsed without errors, and `options` must name a line ending and an indentation.
// Nothing if the text would have more than `most` bytes.
std::optional<syntax::Source> LayOut(const syntax::Tree& tree, const Options& options, std::size_t most);

}  // namespace oxbow::printer::bloblang
