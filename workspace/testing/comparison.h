// What arrived, against what a test expects.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "syntax/line_index.h"
#include "trace/sample.h"
#include "trace/secret_texts.h"
#include "workspace/testing/test_file.h"

namespace oxbow::workspace::testing {

struct Comparison {
  bool is_met() const { return differing.empty() && missing.empty() && surplus.empty(); }
  std::string Summary() const;
  // Whole lines. `lines` is of the test file.
  std::string Description(std::span<const Expectation> expected, const syntax::LineIndex& lines) const;

  struct Near {
    std::size_t expectation;
    Arrival arrival;
  };

  // Indexes are of the expectations. Arrivals have no secrets, and are UTF-8.
  std::vector<Near> differing;  // An expectation that is not met, and the spare arrival that is most like it.
  std::vector<std::size_t> missing;
  std::vector<Arrival> surplus;
};

// Each expectation needs an arrival of its own, in any order, with the fields that it names. A secret is met
// by its text, and by `(secret)`.
Comparison Compare(std::span<const Expectation> expected, std::span<const trace::End> ends,
                   const trace::SecretTexts& secrets);

}  // namespace oxbow::workspace::testing
