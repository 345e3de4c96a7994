// The selector of `stage.match`: labels in braces, then filters on the line, as in `{job="api"} |= "error"`.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/limits.h"
#include "inner/problem.h"
#include "syntax/source.h"

namespace oxbow::eval {
class Regex;
}

namespace oxbow::inner {

class Selector {
 public:
  // A label's matcher, or a filter on the line.
  struct Test {
    bool is_filter() const { return label.empty(); }
    // `subject` is the label's value, which is empty if the label is absent, or else the line. Throws
    // `eval::Failure` at a limit.
    bool Holds(std::string_view subject, eval::Budget& budget) const;

    std::string label;
    std::string operand;  // Without its quotes and escapes.
    bool is_negated = false;
    std::shared_ptr<const eval::Regex> regex;  // Null for `=`, `!=` and `|=`.
    syntax::Range range;                       // Of the whole test in the text. It starts with the label.
  };

  // Gives a label's value, or nothing but an empty text if the label is absent.
  using Labels = std::function<std::string_view(std::string_view name)>;

  // Nothing if Alloy refuses the text; `problem` then says why.
  static std::optional<Selector> Parse(std::string_view text, Problem& problem);

  // As written: the matchers, then the filters.
  std::span<const Test> tests() const { return tests_; }

  // Null if the entry is selected. Throws `eval::Failure` at a limit.
  const Test* FirstUnmet(const Labels& labels, std::string_view line, eval::Budget& budget) const;

 private:
  std::vector<Test> tests_;
};

}  // namespace oxbow::inner
