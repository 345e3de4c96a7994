// The fuzz targets. The fuzzer runs one; the tests replay each one's kept inputs.
#pragma once

#include <span>
#include <string_view>

namespace oxbow::fuzz {

struct Target {
  std::string_view name;
  void (*check)(std::string_view input);  // Throws `properties::Violation`.
};

std::span<const Target> AllTargets();

}  // namespace oxbow::fuzz
