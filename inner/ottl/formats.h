// The small languages of OTTL's string arguments.
#pragma once

#include <optional>
#include <string_view>

#include "inner/problem.h"

namespace oxbow::inner::ottl {

// Why the collector refuses `text` as one of that format, which is named as parameters name it.
std::optional<Problem> CheckFormat(std::string_view format, std::string_view text);

// What cannot be meant, though the collector may load it.
std::optional<Problem> FindDoubtInFormat(std::string_view format, std::string_view text);

}  // namespace oxbow::inner::ottl
