#include "eval/alloy/config/document.h"

#include <utility>
#include <vector>

#include "syntax/alloy/parse.h"
#include "syntax/limits.h"

namespace oxbow::eval::alloy {
namespace {

syntax::Tree ParseAllowingApostrophes(const syntax::Source& source, syntax::Diagnostics& diagnostics) {
  syntax::Diagnostics errors;
  std::vector<syntax::TextEdit> repairs;
  syntax::Tree tree = syntax::alloy::Parse(source, errors, &repairs);
  // Those for `\'` only delete. A missing trailing comma is an error here, as it is to Alloy.
  for (const syntax::TextEdit& repair : repairs) {
    if (!repair.text.empty()) return syntax::alloy::Parse(source, diagnostics);
  }
  diagnostics.AddAll(std::move(errors));
  return tree;
}

}  // namespace

Document::Document(std::string path, const syntax::Source& source)
    : path_(std::move(path)),
      tree_(ParseAllowingApostrophes(source, diagnostics_)),
      parsed_cleanly_(diagnostics_.empty()),
      has_errors_(!parsed_cleanly_) {}

void Document::Report(syntax::Diagnostic diagnostic) {
  const bool is_error = diagnostic.severity == syntax::Severity::kError;
  has_errors_ = has_errors_ || is_error;
  // Warnings must leave room for the errors that come after them.
  if (!is_error && warnings_ == syntax::kMaxDiagnostics / 2) return;
  if (!reported_.emplace(diagnostic.range.start, diagnostic.range.end, diagnostic.code).second) return;
  if (!is_error) ++warnings_;
  diagnostics_.Add(std::move(diagnostic));
}

}  // namespace oxbow::eval::alloy
