// Compares Alloy configs by meaning, as `oxbow diff` does. Link `oxbow::oxbow`.
#pragma once

#include <oxbow/error.h>

#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

struct Difference {
  std::string change;  // "added", "removed", "changed" or "renamed".
  std::string address;
  // Alloy code with secrets hidden, or the address for a rename. Empty for the side that does not exist.
  std::string before;
  std::string after;
  std::string file;
  int line = 0;  // In the old config for a removal, otherwise in the new one.
};

// Both functions return nothing only if the configs are equivalent, and throw `Error` if they cannot be
// compared.

// Imports are not followed.
std::vector<Difference> Diff(std::string_view before, std::string_view after);
// Two files or two folders, including embedded configs. Also throws if a config in them was skipped.
std::vector<Difference> DiffFiles(const std::string& before, const std::string& after);

}  // namespace oxbow
