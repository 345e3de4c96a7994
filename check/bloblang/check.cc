#include "check/bloblang/check.h"

#include "check/bloblang/habits.h"
#include "check/bloblang/names.h"
#include "check/bloblang/surprises.h"
#include "eval/bloblang/mapping.h"
#include "syntax/bloblang/parse.h"

namespace oxbow::check::bloblang {

void Check(const eval::SourceFile& file, const eval::World* world, syntax::Diagnostics& diagnostics) {
  syntax::Diagnostics errors = diagnostics.ForSyntax();
  const syntax::Tree tree = syntax::bloblang::Parse(file.source, errors);
  if (!errors.empty()) return diagnostics.AddAll(std::move(errors));
  eval::bloblang::Mapping::Load(
      tree, {.path = file.path, .world = world, .unknown_names = syntax::Severity::kWarning}, diagnostics);
  CheckNames(tree, diagnostics);
  CheckOperators(tree, diagnostics);
  CheckHabits(tree, diagnostics);
}

}  // namespace oxbow::check::bloblang
