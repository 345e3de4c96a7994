// What holds of running any Bloblang mapping. Throws `Violation`.
#pragma once

#include <string_view>

namespace oxbow::properties {

// With either kind of operators: the mapping is refused, or answers each message with JSON or a located
// error, within the limits; and neither formatting nor threads change an answer. The messages are a fixed
// one, and the rest of each line that starts with `#> `.
void CheckMapping(std::string_view text);

}  // namespace oxbow::properties
