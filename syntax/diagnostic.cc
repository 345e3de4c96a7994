#include "syntax/diagnostic.h"

#include <algorithm>

namespace oxbow::syntax {

void Diagnostics::Add(Diagnostic diagnostic) {
  const auto place = std::ranges::upper_bound(kept_, diagnostic.range.start, {},
                                              [](const Diagnostic& kept) { return kept.range.start; });
  kept_.insert(place, std::move(diagnostic));
  if (kept_.size() > limit_) {
    kept_.pop_back();
    overflowed_ = true;
  }
}

void Diagnostics::AddAll(Diagnostics others) {
  for (Diagnostic& diagnostic : others.kept_) Add(std::move(diagnostic));
  overflowed_ = overflowed_ || others.overflowed_;
}

}  // namespace oxbow::syntax
