// Completion and hover in the strings that hold OTTL.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ide/alloy/string_spot.h"
#include "inner/ottl/functions.h"

namespace oxbow::ide::alloy {

// `version` is the collector's.
Description DescribeOttlFunction(const inner::ottl::Function& function, int version);

// The functions, paths, enums and keywords that fit there, in its context and release. Nothing unless the
// string is OTTL.
std::optional<Completions> OttlChoices(const StringSpot& spot);

// Of the function whose name is at the cursor.
std::optional<Hover> OttlHover(const StringSpot& spot);

// Empty unless the attribute names the context of its block's OTTL.
std::vector<std::string_view> OttlContextsAt(const StringSpot& spot);

}  // namespace oxbow::ide::alloy
