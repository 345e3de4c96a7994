// What decides the meaning of the names in a tree.
#pragma once

#include <string_view>

#include "inner/ottl/contexts.h"
#include "inner/ottl/functions.h"

namespace oxbow::inner::ottl {

struct Environment {
  bool is_measured() const { return version >= kMeasuredVersion; }

  const Context* context = nullptr;
  std::string_view dialect;  // The kind of component, as some have functions of their own.
  int version = kMeasuredVersion;
  bool is_inferred = false;  // The paths chose the context, so each needs its prefix.
};

}  // namespace oxbow::inner::ottl
