// A formatter may re-indent every line, which is the worst case for a general diff. So lines are paired
// by what they hold besides white space, with Myers's greedy search cut into windows of bounded cost,
// and a pair that differs in white space then counts as changed.
#include "workspace/line_matching.h"

#include <algorithm>
#include <cstdint>

namespace oxbow::workspace {
namespace {

using Index = std::ptrdiff_t;

// Edits that one window may spend. A window costs their square, and passes at least as many lines.
constexpr Index kWindowEdits = 256;

std::vector<std::uint64_t> Fingerprints(std::span<const std::string_view> lines) {
  std::vector<std::uint64_t> prints;
  prints.reserve(lines.size());
  for (const std::string_view line : lines) {
    std::uint64_t print = 0;
    for (const char byte : line) {
      if (static_cast<unsigned char>(byte) > ' ')
        print = print * 1099511628211U + static_cast<unsigned char>(byte);
    }
    prints.push_back(print);
  }
  return prints;
}

struct Point {
  Index before = 0;
  Index after = 0;
};

class Matcher {
 public:
  Matcher(std::span<const std::string_view> before, std::span<const std::string_view> after)
      : before_(Fingerprints(before)), after_(Fingerprints(after)) {}

  std::vector<Point> Run() {
    while (origin_.before < std::ssize(before_) && origin_.after < std::ssize(after_)) SearchWindow();
    return std::move(pairs_);
  }

 private:
  static constexpr Index kUnreached = -1;

  // How many old lines the best path has passed that spends `edits` and ends on `diagonal` (old less new).
  Index& Furthest(Index edits, Index diagonal) {
    return furthest_[static_cast<std::size_t>(edits * (edits + 1) / 2 + (diagonal + edits) / 2)];
  }

  struct Step {
    Index from_diagonal;
    Index passed;
  };

  // The better way onto `diagonal`: by deleting a line, or by inserting one.
  Step BestStep(Index edits, Index diagonal) {
    if (edits == 0) return {0, 0};
    Step best{0, kUnreached};
    for (const Index from : {diagonal + 1, diagonal - 1}) {
      if (std::abs(from) >= edits || Furthest(edits - 1, from) == kUnreached) continue;
      const Index passed = Furthest(edits - 1, from) + (from < diagonal ? 1 : 0);
      const bool inside = origin_.before + passed <= std::ssize(before_) &&
                          origin_.after + passed - diagonal <= std::ssize(after_);
      if (inside && passed > best.passed) best = {from, passed};
    }
    return best;
  }

  Index SlideOverEqual(Index passed, Index diagonal) const {
    const auto start = before_.begin() + origin_.before;
    return std::mismatch(start + passed, before_.end(), after_.begin() + origin_.after + passed - diagonal,
                         after_.end())
               .first -
           start;
  }

  void SearchWindow() {
    const Index remaining = std::ssize(before_) - origin_.before + std::ssize(after_) - origin_.after;
    for (Index edits = 0;; ++edits) {
      furthest_.resize(static_cast<std::size_t>((edits + 1) * (edits + 2) / 2));
      Index best_diagonal = 0;
      Index best_progress = -1;
      for (Index diagonal = -edits; diagonal <= edits; diagonal += 2) {
        const Index start = BestStep(edits, diagonal).passed;
        const Index passed = Furthest(edits, diagonal) =
            start == kUnreached ? start : SlideOverEqual(start, diagonal);
        if (passed != kUnreached && 2 * passed - diagonal > best_progress) {
          best_progress = 2 * passed - diagonal;
          best_diagonal = diagonal;
        }
      }
      if (best_progress == remaining || edits == kWindowEdits) return Accept(edits, best_diagonal);
    }
  }

  // Records the path's pairs, and starts the next window at its end.
  void Accept(Index edits, Index diagonal) {
    const Point end{origin_.before + Furthest(edits, diagonal),
                    origin_.after + Furthest(edits, diagonal) - diagonal};
    const Index known = std::ssize(pairs_);
    for (; edits >= 0; --edits) {
      const Step step = BestStep(edits, diagonal);
      for (Index passed = Furthest(edits, diagonal); passed-- > step.passed;) {
        pairs_.push_back({origin_.before + passed, origin_.after + passed - diagonal});
      }
      diagonal = step.from_diagonal;
    }
    std::reverse(pairs_.begin() + known, pairs_.end());
    origin_ = end;
  }

  std::vector<std::uint64_t> before_;
  std::vector<std::uint64_t> after_;
  Point origin_;
  std::vector<Index> furthest_;
  std::vector<Point> pairs_;
};

}  // namespace

std::vector<std::string_view> SplitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::vector<Change> FindChanges(std::span<const std::string_view> before,
                                std::span<const std::string_view> after) {
  std::vector<Change> changes;
  std::size_t before_start = 0;
  std::size_t after_start = 0;
  const auto unchanged_at = [&](std::size_t old_line, std::size_t new_line) {
    if (old_line > before_start || new_line > after_start)
      changes.push_back({before_start, old_line, after_start, new_line});
    before_start = old_line + 1;
    after_start = new_line + 1;
  };
  for (const Point pair : Matcher(before, after).Run()) {
    const auto old_line = static_cast<std::size_t>(pair.before);
    const auto new_line = static_cast<std::size_t>(pair.after);
    if (before[old_line] == after[new_line]) unchanged_at(old_line, new_line);
  }
  unchanged_at(before.size(), after.size());
  return changes;
}

}  // namespace oxbow::workspace
