#include "model/file.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "model/doubts.h"
#include "model/inspector.h"
#include "syntax/alloy/parse.h"
#include "syntax/limits.h"

namespace oxbow::model {
namespace {

syntax::Tree ParseAllowingApostrophes(const syntax::Source& source, syntax::Diagnostics& diagnostics,
                                      const Inspector* inspector) {
  const syntax::alloy::Schema* schema = inspector != nullptr ? &inspector->schema() : nullptr;
  syntax::Diagnostics errors = diagnostics.ForSyntax();
  std::vector<syntax::TextEdit> repairs;
  syntax::Tree tree = syntax::alloy::Parse(source, errors, &repairs, schema);
  // Those for `\'` only delete. A missing trailing comma is an error here, as it is to Alloy.
  if (!std::ranges::all_of(repairs, &std::string::empty, &syntax::TextEdit::text)) {
    errors = diagnostics.ForSyntax();
    tree = syntax::alloy::Parse(source, errors, nullptr, schema);
  }
  diagnostics.AddAll(std::move(errors));
  return tree;
}

}  // namespace

File::File(std::string path, const syntax::Source& source, Inspector* inspector)
    : path_(std::move(path)),
      inspector_(inspector),
      diagnostics_(inspector != nullptr ? inspector->MostDiagnostics() : syntax::kMaxDiagnostics),
      tree_(ParseAllowingApostrophes(source, diagnostics_, inspector)),
      parsed_cleanly_(diagnostics_.empty()),
      has_errors_(!parsed_cleanly_) {
  if (tree_.markup() != nullptr && parsed_cleanly_) doubts_ = std::make_shared<const Doubts>(tree_);
  if (inspector != nullptr && parsed_cleanly_) inspector->InspectText(*this);
}

bool File::IsNews(syntax::Diagnostic& diagnostic) const {
  return !reported_.contains({diagnostic.range.start, diagnostic.range.end, diagnostic.code}) &&
         (doubts_ == nullptr || !doubts_->Excuse(diagnostic)) &&
         (inspector_ == nullptr || inspector_->Admit(*this, diagnostic));
}

void File::Report(syntax::Diagnostic diagnostic) {
  if (!IsNews(diagnostic)) return;
  if (tree_.markup() != nullptr && std::ranges::any_of(diagnostic.fix, [&](const syntax::TextEdit& edit) {
        return tree_.markup()->HasTag(edit.range);
      }))
    diagnostic.fix.clear();
  reported_.emplace(diagnostic.range.start, diagnostic.range.end, diagnostic.code);
  has_errors_ = has_errors_ || diagnostic.is_error();
  // Warnings must leave room for the errors that come after them.
  if (diagnostic.is_error() || ++warnings_ <= diagnostics_.limit() / 2)
    diagnostics_.Add(std::move(diagnostic));
}

}  // namespace oxbow::model
