// Finds the `${! expression }` in a string of a pipeline.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/diagnostic.h"

namespace oxbow::syntax::bloblang {

inline constexpr std::string_view kInterpolationOpener = "${!";
// `${{! text }}` stands for the literal `${! text }`.
inline constexpr std::string_view kEscapedInterpolationOpener = "${{!";

struct Interpolation {
  Range expression;     // All that lies between the marks. If it is never closed, the rest of the text.
  bool is_well_framed;  // Else it has drawn an error, and parsing it would only draw another.
};

bool MayHoldInterpolation(std::string_view text);

// In order. Reports what is wrong around the expressions, and does not parse them.
std::vector<Interpolation> FindInterpolations(std::string_view text, Diagnostics& diagnostics);

}  // namespace oxbow::syntax::bloblang
