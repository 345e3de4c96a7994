// Which functions and methods a mapping may call.
#pragma once

#include <string>
#include <vector>

#include "syntax/bloblang/dialect.h"

namespace oxbow::eval::bloblang {

using syntax::bloblang::Dialect;

struct Vocabulary {
  bool operator==(const Vocabulary&) const = default;

  Dialect dialect = Dialect::kUnknown;
  std::vector<std::string> plugins;  // Each is a function or a method, and takes any arguments.
};

}  // namespace oxbow::eval::bloblang
