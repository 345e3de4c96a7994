// The strings that an attribute's schema, its rules and its format allow or suggest.
#pragma once

#include <vector>

#include "ide/alloy/string_spot.h"
#include "ide/alloy/value_choices.h"

namespace oxbow::ide::alloy {

// Each is for the whole string.
std::vector<Completion> AllowedStrings(const StringSpot& spot, const Wanted& wanted);

// For a key of an object in the attribute: those that a rule asks for.
std::vector<std::string_view> RequiredKeys(const StringSpot& spot);

}  // namespace oxbow::ide::alloy
