#include "check/alloy/definitions.h"

#include "check/fix.h"
#include "check/ignores.h"
#include "model/definitions.h"
#include "model/file.h"

namespace oxbow::check::alloy {

void CheckDefinitions(const Checker& checker, const Options& options, Findings& findings) {
  const syntax::Source& source = findings.source;
  if (source.dialect() == syntax::Dialect::kNone) return;
  const model::File file(findings.path, source);
  if (!file.parsed_cleanly()) return;
  const Ignores ignores(source.text(), syntax::Language::kAlloy, options.ignore);
  for (const model::LooseStatement& statement : model::FindLooseStatements(file.tree())) {
    if (statement.home.empty()) continue;
    const Findings part = checker.CheckPartOfBody(
        {findings.path, syntax::Source(source.Slice(statement.range)).As(source.dialect())}, statement.home,
        options);
    // A group of tags may start outside it.
    if (HasSyntaxError(part.diagnostics)) continue;
    const auto move = [&](syntax::Range& range) {
      range = syntax::Range::At(statement.range.start + range.start, range.size());
    };
    for (syntax::Diagnostic error : part.diagnostics) {
      // What it may refer to depends on where it is used.
      if (!error.is_error() || Covers("reference", error.code) || Covers("name", error.code)) continue;
      move(error.range);
      if (error.note) move(error.note->range);
      for (syntax::TextEdit& edit : error.fix) move(edit.range);
      error.guess.clear();
      if (!ignores.Silence(error)) findings.diagnostics.Add(std::move(error));
    }
  }
}

}  // namespace oxbow::check::alloy
