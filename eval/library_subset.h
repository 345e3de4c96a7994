// The part of a language's library that one release of its host has.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow::eval {

// It starts as the whole library.
class LibrarySubset {
 public:
  struct Excluded {
    std::string name;
    std::string message;  // For a use of it.
  };

  void Exclude(std::string_view name, std::string message) {
    excluded_.push_back({std::string(name), std::move(message)});
  }

  // Null if the name is not excluded.
  const Excluded* FindExcluded(std::string_view name) const {
    const auto found = std::ranges::find(excluded_, name, &Excluded::name);
    return found != excluded_.end() ? &*found : nullptr;
  }
  bool Has(std::string_view name) const { return !name.empty() && FindExcluded(name) == nullptr; }
  const std::vector<Excluded>& excluded() const { return excluded_; }

 private:
  std::vector<Excluded> excluded_;
};

}  // namespace oxbow::eval
