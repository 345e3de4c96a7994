// What can be told of a valid regular expression from its outline: its groups, and the text at its ends.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/regex/regex.h"

namespace oxbow::check::alloy::losses {

struct RegexGroup {
  std::string_view name;  // May be empty.
  std::string_view inside;
};

// Those that capture, in the order of their numbers.
std::vector<RegexGroup> GroupsOf(std::string_view regex);

// One that must match a whole text, as in a relabel rule.
class WholePattern {
 public:
  // A branch of the outermost `|`.
  struct Branch {
    std::string start, end;  // What each of its matches starts and ends with.
    bool is_plain = false;   // It matches `start` and nothing else.
    std::string_view written;
  };

  explicit WholePattern(std::string_view regex);

  const std::vector<Branch>& branches() const { return branches_; }
  bool MatchesEverything() const;
  // Nothing if it cannot be run. It is compiled only if the branches leave the answer open.
  std::optional<bool> Matches(std::string_view text) const;
  // False only if it matches no text with these ends.
  bool MayMatch(std::string_view start, std::string_view end) const;

 private:
  std::string_view regex_;
  std::vector<Branch> branches_;
  mutable std::shared_ptr<const eval::Regex> compiled_;
};

}  // namespace oxbow::check::alloy::losses
