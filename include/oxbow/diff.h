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
  // Alloy code without its secrets, or for a rename the address. Empty where there is none.
  std::string before;
  std::string after;
  std::string file;
  int line = 0;  // In the old config for what was removed, and else in the new.
};

// Both are empty only if the two mean the same, and throw `Error` for what cannot be compared.

// Imports are not followed.
std::vector<Difference> Diff(std::string_view before, std::string_view after);
// Two files, hosts or folders. It also throws if a config in them was passed over.
std::vector<Difference> DiffFiles(const std::string& before, const std::string& after);

}  // namespace oxbow
