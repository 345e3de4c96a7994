// Explains dotted names that lead nowhere.
#pragma once

#include "eval/failure.h"
#include "eval/value.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// No block that `module` can see has an id that the name starts with.
Failure ExplainUnresolved(const Module& module, syntax::NodeRef name, syntax::NodeRef chain);

// The name is the library's, but a block's id starts with it too.
Failure ExplainHiddenLibrary(syntax::NodeRef name, syntax::NodeRef chain);

// The name is the label of an `argument`, which is not a variable.
Failure ExplainBareArgument(const Entity& argument);

// Nothing unless the name is the label of a component.
std::optional<Failure> ExplainBareLabel(const Module& module, syntax::NodeRef name);

// `members` is as in `Target`.
Failure ExplainMissingExport(std::string_view id, std::size_t members, const Value& exports,
                             std::string_view wanted);

// "did you mean `x`?", or else a list of `names` after `introduction`.
std::string NearestOrAll(std::string_view written, const std::vector<std::string_view>& names,
                         std::string_view introduction);

}  // namespace oxbow::model
