// `check --fix` never guesses: given a config that lost one punctuation mark, it puts that very mark back, up
// to white space, or changes nothing.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/language.h"

namespace oxbow::properties {

// What `check --fix` makes of `text`.
std::string Fixed(std::string_view text, syntax::Language language);

// Drops the byte at `offset` of `text`, which must parse and need no fix. Gives whether it was put back.
// Throws `Violation`.
bool CheckSlip(std::string_view text, syntax::Language language, std::size_t offset);

// For any bytes: fixes and formats `text` if it can, and then drops some of its marks in turn, as `seed`
// picks. Operators are not among them, as nothing tells `["a" "b"]` without its `+` from that without its
// comma.
void CheckSlips(std::string_view text, syntax::Language language, std::size_t seed);

}  // namespace oxbow::properties
