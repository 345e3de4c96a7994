// A mistake in OTTL.
#pragma once

#include <cstdint>

#include "inner/problem.h"

namespace oxbow::inner::ottl {

enum class Fault : std::uint8_t {
  kUnbalanced,  // A bracket or a quote without its partner.
  kSyntax,
  kName,  // A function, a path or an enum that the context lacks.
  kArgument,
  kLimit,  // The text may be right, but was not read.
};

struct Finding {
  Fault fault = Fault::kSyntax;
  Problem problem;
  bool is_certain = true;  // Else the collector may load it all the same.
};

}  // namespace oxbow::inner::ottl
