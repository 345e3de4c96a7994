#include "syntax/diagnostic.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::syntax {

Diagnostic&& Diagnostic::Suggest(std::string_view meant) && {
  help = Compose("did you mean {}?", Cite(meant));
  guess = meant;
  return std::move(*this);
}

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
