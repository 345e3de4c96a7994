// The names that may be written in an environment. The checks of names.h decide, so the two always agree.
#pragma once

#include <string>
#include <vector>

#include "inner/ottl/environment.h"

namespace oxbow::inner::ottl {

struct KnownPath {
  std::string spelling;
  const Context* owner;  // Whose field it is.
  bool is_map = false;
};

// Each spelling of each.
std::vector<KnownPath> PathsIn(const Environment& environment);
std::vector<const Function*> FunctionsIn(const Environment& environment);

}  // namespace oxbow::inner::ottl
