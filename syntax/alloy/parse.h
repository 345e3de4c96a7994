// Parses Alloy and River, which share one syntax.
#pragma once

#include <vector>

#include "syntax/alloy/schema.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// Accepts any bytes. Problems become error nodes and entries in `diagnostics`, one for each mistake.
// With none, the text is valid Alloy and every part of every view is present.
//
// Given `repairs`, the two mistakes that can mean only one thing go there instead, as the edits that
// mend them, however many there are: a missing trailing comma, and `\'` in a string.
//
// `name { a = 1, b = 2 }` is a block with stray commas, or an object that lacks its `=`. Only `schema` can
// say which, so without it that mistake has no fix.
//
// A source that has a dialect is read as a template: see templates/markup.h.
//
// Throws std::length_error if `source` is over `kMaxSourceSize`.
[[nodiscard]] Tree Parse(const Source& source, Diagnostics& diagnostics,
                         std::vector<TextEdit>* repairs = nullptr, const Schema* schema = nullptr);

struct Lexed;

// Likewise, for tokens that the caller has made of `source`.
[[nodiscard]] Tree ParseTokens(const Source& source, Lexed lexed, Diagnostics& diagnostics,
                               std::vector<TextEdit>* repairs, const Schema* schema);

// Likewise for a text that is one expression, which becomes the root's child. Only `\'` goes to
// `repairs`: a missing trailing comma stays an error.
[[nodiscard]] Tree ParseExpression(const Source& source, Diagnostics& diagnostics,
                                   std::vector<TextEdit>* repairs = nullptr);

}  // namespace oxbow::syntax::alloy
