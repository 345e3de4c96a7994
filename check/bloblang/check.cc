#include "check/bloblang/check.h"

#include "check/bloblang/names.h"
#include "check/bloblang/surprises.h"
#include "eval/bloblang/mapping.h"
#include "syntax/bloblang/parse.h"

namespace oxbow::check::bloblang {

void Check(const eval::SourceFile& file, const eval::Host* host, syntax::Diagnostics& diagnostics) {
  syntax::Diagnostics found;
  const syntax::Tree tree = syntax::bloblang::Parse(file.source, found);
  if (found.empty()) {
    eval::bloblang::Mapping::Load(
        tree, {.path = file.path, .host = host, .unknown_names = syntax::Severity::kWarning}, found);
    const Warn warn = [&](syntax::Diagnostic warning) {
      warning.severity = syntax::Severity::kWarning;
      found.Add(std::move(warning));
    };
    CheckNames(tree, warn);
    CheckOperators(tree, warn);
  }
  diagnostics.AddAll(std::move(found));
}

}  // namespace oxbow::check::bloblang
