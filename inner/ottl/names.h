// Whether a context has a path, an enum or a function. Each gives nothing if it does.
#pragma once

#include <optional>

#include "inner/ottl/environment.h"
#include "inner/ottl/finding.h"
#include "inner/ottl/tree.h"

namespace oxbow::inner::ottl {

// Empty if the path starts with no context's name and a dot.
std::string_view PrefixOf(const Node& path);

// It does not look into the keys.
std::optional<Finding> CheckPath(const Node& path, const Environment& environment);
std::optional<Finding> CheckEnum(const Node& symbol, const Environment& environment);
// `node` is a call, or a converter's bare name.
std::optional<Finding> CheckFunctionName(const Node& node, const Environment& environment);

}  // namespace oxbow::inner::ottl
