// What JMESPath's functions and those of templates both do to values, as Go does it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "eval/value.h"

namespace oxbow::inner {

// Numbers of different types differ.
bool IsDeeplyEqual(const eval::Value& left, const eval::Value& right);

// An array of at most `most` pieces, of which the last has the rest of the text.
eval::Value SplitUpTo(std::string_view text, std::string_view separator, std::size_t most);

// As `eval::ReplaceText`, for the first `most` places.
std::string ReplaceUpTo(std::string_view text, std::string_view old, std::string_view replacement,
                        std::size_t most);

}  // namespace oxbow::inner
