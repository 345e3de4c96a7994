// What must hold of evaluation, for any bytes. Each function throws `Violation`.
#pragma once

#include <optional>
#include <string_view>

#include "eval/value.h"

namespace oxbow::properties {

// Formatting changes no value and no error. Printed data evaluates to itself. Swapping the secrets for
// others changes no visible text, short of `nonsensitive` and comparisons.
//
// The config may use `secret`, `optional` and `flagged` (optional secrets), `target`, `receiver`, and
// `unknown.string` and its kin. Its attributes are also converted to each type.
void CheckEvaluating(std::string_view config);

// The bytes come back from `Quote`, and from each escape that can spell them.
void CheckQuoting(std::string_view bytes);

// With only the library in scope. Nothing after an error.
std::optional<eval::Value> EvaluateAlone(std::string_view expression);

}  // namespace oxbow::properties
