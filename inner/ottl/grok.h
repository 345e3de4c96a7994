// Grok: a regular expression in which `%{NAME:field}` stands for another.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "inner/problem.h"

namespace oxbow::inner::ottl {

struct GrokProblem {
  std::size_t text;  // Which one it is in.
  Problem problem;
};

// `texts` is the pattern, then its definitions, each `NAME=pattern`.
std::optional<GrokProblem> CheckGrok(std::span<const std::string_view> texts);

}  // namespace oxbow::inner::ottl
