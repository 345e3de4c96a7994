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
  kept_.insert(std::move(diagnostic));
  if (kept_.size() > limit_) {
    kept_.erase(std::prev(kept_.end()));
    overflowed_ = true;
  }
}

void Diagnostics::AddAll(Diagnostics others) {
  while (!others.empty()) Add(std::move(others.kept_.extract(others.kept_.begin()).value()));
  overflowed_ = overflowed_ || others.overflowed_;
}

}  // namespace oxbow::syntax
