// Parses a Bloblang mapping.
#pragma once

#include <vector>

#include "syntax/bloblang/dialect.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::bloblang {

struct Grammar {
  Dialect dialect = Dialect::kUnknown;  // Bento adds `x[0]` and `x[1:4]`.
  bool is_expression = false;           // As in an interpolation, which has no statements.
};

// Accepts any bytes. Problems become error nodes and entries in `diagnostics`, one for each mistake.
// With none, the text fits the grammar, every part of every view is present, and every number fits its
// type. What needs the library or constants, such as an unknown method, is left to the evaluator.
//
// Given `repairs`, the two mistakes that can mean only one thing go there instead, as the edits that
// mend them: a byte order mark, and a last comment without its line end.
//
// Throws std::length_error if `source` is over `kMaxSourceSize`.
[[nodiscard]] Tree Parse(const Source& source, Diagnostics& diagnostics,
                         std::vector<TextEdit>* repairs = nullptr, Grammar grammar = {});

}  // namespace oxbow::syntax::bloblang
