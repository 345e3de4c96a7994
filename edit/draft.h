// One Alloy text while it is being edited: its tree, the edits so far, and what stands in their way.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "catalog/target.h"
#include "edit/snippet.h"
#include "model/file.h"
#include "printer/options.h"
#include "syntax/line_index.h"

namespace oxbow::edit {

// How many places an edit has left that a wider one would reach.
struct PassedOver {
  // A line for each kind that there is. `parents` is how the user asks for those.
  std::vector<std::string> Describe(std::string_view parents) const;

  std::size_t lacking_parents = 0;
  std::size_t in_modules = 0;
};

// The operations take drafts that have not failed.
class Draft {
 public:
  // `format` is how `fmt` would treat the text. One with a syntax error has failed from the start.
  // If `previous` has finished with this text, its tree is used again.
  Draft(std::string path, const syntax::Source& source, const printer::Options& format,
        const catalog::Target& target = {}, const Draft* previous = nullptr);

  model::File& document() { return *parsed_.file; }
  const syntax::Tree& tree() const { return parsed_.file->tree(); }
  const syntax::Source& source() const { return tree().source(); }

  const catalog::Target& target() const { return target_; }
  const catalog::Catalog& catalog() const { return target_.catalog(); }

  bool failed() const { return failed_; }
  const syntax::Diagnostics& diagnostics() const { return diagnostics_; }
  void Refuse(syntax::Diagnostic error);
  void Warn(syntax::Diagnostic warning);
  // For warnings that are a command's answer: as many are kept as of a check, and more are not dropped
  // unsaid.
  void Inform(syntax::Diagnostic warning);

  std::size_t matches() const { return matches_; }
  void CountMatches(std::size_t count) { matches_ += count; }
  const PassedOver& passed_over() const { return passed_over_; }
  PassedOver& passed_over() { return passed_over_; }

  // Edits must not overlap. Insertions at one place keep their order.
  void Add(syntax::TextEdit edit) { edits_.push_back(std::move(edit)); }
  const std::vector<syntax::TextEdit>& edits() const { return edits_; }

  // For more lines like the one on which `token` starts.
  Margin MarginAt(syntax::TokenRef token);

  // The new text: formatted again if the old was formatted, and otherwise changed only where an edit is.
  // It has been parsed again, and has every token and comment that no edit touched. Nothing on failure.
  [[nodiscard]] std::optional<syntax::Source> Finish();

 private:
  struct Parsed {
    std::shared_ptr<model::File> file;  // Null if the text has not been parsed.
    std::optional<bool> is_formatted;
  };

  static Parsed Reuse(const Draft* previous, std::string path, const syntax::Source& source);
  std::string_view IndentationOf(syntax::TokenRef token) const;
  void LearnLayout();
  // The text after the sorted edits, or why there is none.
  std::variant<syntax::Source, syntax::Diagnostic> Prove();

  Parsed parsed_;
  Parsed result_;
  printer::Options format_;
  catalog::Target target_;
  syntax::Diagnostics
      diagnostics_;  // Not the document's, where the resolver reports what is no edit's concern.
  bool failed_;
  std::size_t matches_ = 0;
  PassedOver passed_over_;
  std::size_t warnings_ = 0;
  std::vector<syntax::TextEdit> edits_;
  std::optional<syntax::LineIndex> lines_;
  std::string level_;
  std::string_view line_end_;
};

}  // namespace oxbow::edit
