#include "inner/problem.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::inner {

Problem InSource(Problem problem, const syntax::SourceMap& map) {
  if (problem.help.empty() && !problem.suggestion.empty())
    problem.help = Compose("did you mean {}?", syntax::Cite(problem.suggestion));
  // An editor puts a suggestion in as it is, so it must read the same in any kind of string.
  if (!map.IsVerbatim(problem.range) || problem.suggestion.find_first_of("\"`\\\r\n") != std::string::npos)
    problem.suggestion.clear();
  problem.range = map.ToSource(problem.range);
  return problem;
}

syntax::Diagnostic ToDiagnostic(Problem problem, syntax::Code code, const syntax::SourceMap& map) {
  Problem placed = InSource(std::move(problem), map);
  syntax::Diagnostic diagnostic(code, placed.range, std::move(placed.message));
  diagnostic.help = std::move(placed.help);
  diagnostic.guess = std::move(placed.suggestion);
  return diagnostic;
}

}  // namespace oxbow::inner
