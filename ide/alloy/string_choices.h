// What may be written in a string, or as a key. The other `_choices` files each know one kind of string.
#pragma once

#include "ide/alloy/string_spot.h"
#include "ide/alloy/value_choices.h"

namespace oxbow::ide::alloy {

// Outside a string, each choice has its quotes.
Completions StringChoices(const StringSpot& spot, const Wanted& wanted);

// For a key in `object`, whose shape is not fixed. `has_value` is whether the key has its `=` already.
std::vector<Completion> KeyChoices(const StringSpot& spot, syntax::NodeRef object, bool has_value);

}  // namespace oxbow::ide::alloy
