// Explains lines that are no statement, and what stands between statements.
#pragma once

#include <optional>
#include <span>

#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::syntax::alloy {

// The line that starts at `first` is neither an attribute nor a block.
Diagnostic ExplainStatement(TokenRef first, bool follows_code);

// `if`, `for`, `let` and the like, if `first` is one and is used as in other languages.
std::optional<Diagnostic> ExplainForeignKeyword(TokenRef first);

// Whether the lines below `colon` are its value, as in YAML.
bool IntroducesYaml(TokenRef colon);
Diagnostic ExplainYamlNesting(TokenRef first, TokenRef colon);

Diagnostic ExplainMissingEquals(TokenRef name);
Diagnostic ExplainBraceOnNextLine(TokenRef brace);
// A dot or a label starts a line, but belongs to the block's name above.
Diagnostic ExplainBrokenHeader(TokenRef rest);
// The items of a list, an object or a call stand where a statement should.
Diagnostic ExplainItemsWithoutOpener(TokenRef first, TokenRef closer);
// An operator, a dot or `=` that starts a line, but continues the line above.
Diagnostic ExplainLeadingOperator(TokenRef token);
// The commas or semicolons after the statements of one body.
Diagnostic ExplainSeparators(std::span<const TokenRef> separators);
// `name { a = 1, b = 2 }`, where nothing says whether `name` is a block or an attribute.
Diagnostic ExplainCommasOrMissingEquals(TokenRef name, TokenRef comma);
Diagnostic ExplainStrayCommentEnd(std::uint32_t offset);
// A statement starts at `second` on the line of another.
Diagnostic ExplainSharedLine(TokenRef second);
Diagnostic ExplainAfterBlock(TokenRef found);

}  // namespace oxbow::syntax::alloy
