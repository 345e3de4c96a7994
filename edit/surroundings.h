// The comments that belong to a statement or an item, and the white space around them.
#pragma once

#include <cstdint>
#include <optional>

#include "syntax/tree.h"

namespace oxbow::edit {

// Where the comments start that stand before `token` on its line, or directly above it. Those that end
// the line before, and the formatter's directives, are not its own.
std::uint32_t StartWithComments(const syntax::Tree& tree, syntax::TokenRef token);

// Where the comments end that follow `token` on its line.
std::uint32_t EndWithComments(const syntax::Tree& tree, syntax::TokenRef token);

// The start of the line, if only blanks lie between it and `offset`.
std::optional<std::uint32_t> BlankBefore(const syntax::Source& source, std::uint32_t offset);

// The line end (empty at the end of the file), if only blanks lie between `offset` and it.
std::optional<syntax::Range> BlankAfter(const syntax::Source& source, std::uint32_t offset);

// The comma after an item if it has one, else its last token.
syntax::TokenRef LastWithComma(syntax::NodeRef item);

}  // namespace oxbow::edit
