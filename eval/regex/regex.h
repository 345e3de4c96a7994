// Regular expressions as Go runs them.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "eval/limits.h"

namespace oxbow::eval {

// It is compiled on first use, which the `Budget` of that search pays for. Threads may share one.
class Regex {
 public:
  // The whole match, then each group. One that took no part has null data.
  using Groups = std::span<const std::string_view>;

  // Throws `Failure`.
  explicit Regex(std::string_view pattern);
  ~Regex();

  // By number, from 0 for the whole match. Empty for a group with no name. Only once a search has begun.
  std::span<const std::string> group_names() const;

  // These throw `Failure` at a limit.
  bool Finds(std::string_view text, Budget& budget) const;
  // From left to right, until `visit` gives false. An empty match that touches the one before is skipped.
  void ForEachMatch(std::string_view text, Budget& budget, const std::function<bool(Groups)>& visit) const;
  // In `replacement`, `$1`, `$name` and `${name}` stand for a group, and `$$` for a dollar sign.
  std::string ReplaceAll(std::string_view text, std::string_view replacement, Budget& budget) const;
  // Appends `replacement`, read in that way, for one match.
  void Expand(std::string_view replacement, Groups groups, std::string& out) const;

 private:
  class Compiled;
  class Overshoot;

  std::string_view GroupCalled(std::string_view name, Groups groups) const;

  std::unique_ptr<Compiled> whole_;
  std::unique_ptr<Compiled> prefix_;  // Tells how far a search has read.
};

}  // namespace oxbow::eval
