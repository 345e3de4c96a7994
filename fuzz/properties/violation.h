// How a property fails. Tests report it; in a fuzzer it is uncaught, which is a crash.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace oxbow::properties {

class Violation : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

inline void Require(bool holds, std::string_view property) {
  if (!holds) throw Violation("violated: " + std::string(property));
}

}  // namespace oxbow::properties
