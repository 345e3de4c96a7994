// What can be told of an expression without evaluating it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"
#include "syntax/tree.h"

namespace oxbow::edit {

// The value of a literal or a negative number, in a tree without errors. Nothing for anything else.
std::optional<eval::Value> LiteralValue(syntax::NodeRef expression);

// Likewise, and of arrays and objects of these. Throws `Failure` if it is over the limits of a value.
std::optional<eval::Value> WrittenValue(syntax::NodeRef expression);

// Strings, numbers, bools and null. A number equals any other of the same size.
bool SameLiteral(const eval::Value& left, const eval::Value& right);

// Whether two nodes, of any trees, differ only in layout, comments, and the quotes of their strings.
bool SameCode(syntax::NodeRef left, syntax::NodeRef right);

// The token that Alloy reads as this key. Nothing if there is none, as it decodes no escapes in keys.
std::optional<std::string> SpellKey(std::string_view key);

}  // namespace oxbow::edit
