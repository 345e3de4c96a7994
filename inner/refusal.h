// How the small parsers stop at their first problem, and the limits that they share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "inner/problem.h"

namespace oxbow::inner {

inline constexpr std::size_t kLongestSmallText = 64 << 10;
// Brackets and blocks inside each other, or the steps of one path. So any walk may recurse.
inline constexpr int kDeepestSmallText = 200;

struct Refusal {
  Problem problem;
};

[[noreturn]] inline void Refuse(syntax::Range range, std::string message, std::string help = {},
                                std::string suggestion = {}) {
  throw Refusal{{range, std::move(message), std::move(help), std::move(suggestion)}};
}

// What `parse` gives, or nothing if it calls `Refuse`.
template <typename Parse>
auto ParseOrExplain(std::string_view text, Problem& problem, Parse parse)
    -> std::optional<decltype(parse())> {
  try {
    if (text.size() > kLongestSmallText)
      Refuse(syntax::Range::At(0, 1), "this text is longer than 64 KiB, the most that oxbow reads",
             "split it over several stages");
    return parse();
  } catch (Refusal& refusal) {
    problem = std::move(refusal.problem);
    return std::nullopt;
  }
}

}  // namespace oxbow::inner
