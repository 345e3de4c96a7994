// The YAML that an exporter takes inline, read as Go's yaml.v2 does in its strict mode.
#pragma once

#include <optional>
#include <string_view>

#include "inner/problem.h"
#include "inner/yaml/shapes.h"

namespace oxbow::inner::yaml {

// The first mistake in the first document. What an alias stands for is not checked again, and no message
// quotes a string value. Throws `eval::Failure` at the limits of `eval::YamlEvents`.
std::optional<Problem> Check(std::string_view text, const Shape& shape);

}  // namespace oxbow::inner::yaml
