// Reads floating-point numbers.
#pragma once

#include <charconv>
#include <string_view>

namespace oxbow::syntax {

// `std::from_chars`, which libc++ lacks for them before version 20. `text` must not start with a sign or a
// space.
std::from_chars_result FloatFromChars(std::string_view text, double& number,
                                      std::chars_format format = std::chars_format::general);

}  // namespace oxbow::syntax
