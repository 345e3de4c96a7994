// One mapping, parsed, with its names.
#pragma once

#include <optional>
#include <vector>

#include "ide/analysis.h"
#include "ide/bloblang/mentions.h"

namespace oxbow::ide::bloblang {

// Nodes refer to its tree, so it cannot be moved.
class MappingFile {
 public:
  MappingFile(eval::SourceFile file, check::bloblang::Place place, eval::bloblang::Dialect dialect);
  MappingFile(const MappingFile&) = delete;
  MappingFile& operator=(const MappingFile&) = delete;

  const eval::SourceFile& file() const { return file_; }
  const check::bloblang::Place& place() const { return place_; }
  // Each `${NAME}` of a pipeline is read as a word of the same length.
  const syntax::Tree& tree() const { return tree_; }
  bool HasVariable(syntax::Range range) const;
  // Null if it parsed cleanly.
  const syntax::Diagnostic* syntax_error() const { return errors_.empty() ? nullptr : &errors_.front(); }
  const std::vector<Mention>& mentions() const { return mentions_; }

  // For edits of names and comments. Nothing unless the new text parses to the same nodes, and each name has
  // the role and the scope that it had. A text that `format` left unchanged is formatted again.
  std::optional<syntax::Source> Edited(std::vector<syntax::TextEdit> edits,
                                       const printer::Options& format) const;

 private:
  eval::SourceFile file_;
  check::bloblang::Place place_;
  eval::bloblang::Dialect dialect_;
  std::vector<syntax::Range> variables_;
  syntax::Diagnostics errors_;
  syntax::Tree tree_;
  std::vector<Mention> mentions_;
};

}  // namespace oxbow::ide::bloblang
