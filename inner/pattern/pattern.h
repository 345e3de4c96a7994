// The pattern of `stage.pattern`, as in `<ip> - - [<_>] "<method> <path>"`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "inner/problem.h"

namespace oxbow::inner {

class LinePattern {
 public:
  // Nothing if Alloy refuses the text; `problem` then says why.
  static std::optional<LinePattern> Parse(std::string_view text, Problem& problem);

  // Of the captures, in order, without `_`.
  std::span<const std::string> names() const { return names_; }

  // Parts of `line`, for the first so many of `names`. Empty if the line does not match.
  std::vector<std::string_view> Match(std::string_view line) const;

 private:
  struct Capture {
    bool is_named = false;
    std::string until;  // The literal that follows. Only the last may be empty.
  };

  std::string prefix_;
  std::vector<Capture> captures_;
  std::vector<std::string> names_;
};

}  // namespace oxbow::inner
