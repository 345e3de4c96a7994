// What the author of text that is not OTTL probably meant.
#pragma once

#include <optional>
#include <string_view>

#include "inner/ottl/finding.h"
#include "inner/ottl/lexer.h"

namespace oxbow::inner::ottl {

inline constexpr std::string_view kHowToUseAlloysValue =
    "end the Alloy string there and add the value with `+`, or use `string.format`; text needs OTTL's own "
    "quotes around it";

// Why `token` cannot stand where `expected` should. `follows_value` says that an operand has just ended.
Finding ExplainToken(const Token& token, std::string_view expected, bool follows_value);

// For a bracket that lacks its partner.
Finding ExplainBracket(const Token& bracket);

// The bracket at or before `offset` that the text never closes, which is then the likelier cause of a mistake
// there.
std::optional<Finding> FindUnclosedBracket(std::string_view text, std::size_t offset);

// A string that is itself in quotes or backticks.
std::optional<Finding> FindSecondQuotes(std::string_view text);

// Whether the dotted `name` is a function or a value of Alloy's.
bool IsNameOfAlloy(std::string_view name);

// OTTL's word for `null`, `True` and the like. Empty for any other.
std::string_view LiteralMeantBy(std::string_view word);

}  // namespace oxbow::inner::ottl
