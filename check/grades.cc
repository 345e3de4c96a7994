#include "check/grades.h"

#include <utility>

namespace oxbow::check {

bool MayBeWarning(syntax::Code code) {
  return !syntax::Covers("syntax", code) && !syntax::Covers("limit", code) && code != syntax::Code::kHost;
}

void Regrade(std::span<const Grade> grades, syntax::Diagnostics& diagnostics) {
  if (grades.empty()) return;
  const auto strength = [](const Grade& grade) { return std::pair(grade.rank, grade.name.size()); };
  syntax::Diagnostics graded = diagnostics;
  graded.Filter(
      [](const syntax::Diagnostic& /*any*/) { return false; });  // It keeps its limit, and any overflow.
  for (syntax::Diagnostic diagnostic : diagnostics) {
    const Grade* best = nullptr;
    for (const Grade& grade : grades) {
      if (syntax::Covers(grade.name, diagnostic.code) &&
          (best == nullptr || strength(grade) > strength(*best)))
        best = &grade;
    }
    if (best != nullptr && (!diagnostic.is_error() || MayBeWarning(diagnostic.code)))
      diagnostic.severity = best->severity;
    graded.Add(std::move(diagnostic));
  }
  diagnostics = std::move(graded);
}

}  // namespace oxbow::check
