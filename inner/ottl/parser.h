// OTTL's grammar. It takes time and memory in proportion to the text, and knows no context.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "inner/ottl/finding.h"
#include "inner/ottl/tree.h"

namespace oxbow::inner::ottl {

inline constexpr std::size_t kMaxSize = std::size_t{1} << 20;
inline constexpr int kMaxDepth = 100;  // Of brackets.

enum class Form : std::uint8_t { kStatement, kCondition, kValue };

// As the catalog's rules name them.
constexpr Form FormNamed(std::string_view name) {
  return name == "statement" ? Form::kStatement : name == "condition" ? Form::kCondition : Form::kValue;
}

// Nothing if `text` is not of that form, and then `finding` has the first mistake.
std::optional<Node> Parse(std::string_view text, Form form, Finding& finding);

}  // namespace oxbow::inner::ottl
