// JMESPath, which `stage.json` and `stage.geoip` use to pick values out of JSON.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "eval/value.h"
#include "inner/problem.h"

namespace oxbow::inner {
namespace jmespath {
struct Node;
}

// Copies share the parsed expression, and threads may share one.
class JmesPath {
 public:
  // Alloy has the Community edition from 1.11. It adds arithmetic, `let`, `$` and more functions.
  enum class Edition : std::uint8_t { kOriginal, kCommunity };

  // Nothing if Alloy refuses the text; `problem` then says why.
  static std::optional<JmesPath> Parse(std::string_view text, Problem& problem,
                                       Edition edition = Edition::kCommunity);

  // `document` is as `eval::ParseJson` gives it with `JsonNumbers::kFloats`, and so is the result. Nothing if
  // the search fails, as for an argument of the wrong type; `why` then says so. Throws `eval::Failure` at a
  // limit.
  std::optional<eval::Value> Search(const eval::Value& document, eval::Budget& budget,
                                    std::string& why) const;

  // What Alloy loads, but can never give the value that was meant: an unknown function, or `x-y` for a key.
  std::optional<Problem> FindSlip(std::string_view text) const;

 private:
  std::shared_ptr<const jmespath::Node> root_;
  Edition edition_ = Edition::kCommunity;
};

}  // namespace oxbow::inner
