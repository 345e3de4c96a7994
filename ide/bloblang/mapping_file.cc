#include "ide/bloblang/mapping_file.h"

#include <algorithm>

#include "eval/bloblang/config_variables.h"
#include "ide/keep_formatted.h"
#include "syntax/parse.h"

namespace oxbow::ide::bloblang {
namespace {

std::vector<syntax::Range> VariablesIn(std::string_view text) {
  std::vector<syntax::Range> ranges;
  for (const eval::bloblang::ConfigVariable& variable : eval::bloblang::FindConfigVariables(text))
    ranges.push_back(variable.range);
  return ranges;
}

syntax::Source WithWordsFor(const syntax::Source& source, std::span<const syntax::Range> variables) {
  if (variables.empty()) return source;
  std::string text(source.text());
  for (const syntax::Range range : variables) text.replace(range.start, range.size(), range.size(), '_');
  return syntax::Source(text);
}

bool PlayOnePart(const Mention& left, const Mention& right) {
  const auto scope_of = [](const Mention& mention) {
    return mention.scope ? mention.scope.id() : syntax::NodeId::kNone;
  };
  return left.role == right.role && scope_of(left) == scope_of(right);
}

}  // namespace

MappingFile::MappingFile(eval::SourceFile file, check::bloblang::Place place, eval::bloblang::Dialect dialect)
    : file_(std::move(file)),
      place_(place),
      dialect_(dialect),
      variables_(VariablesIn(place.in_pipeline ? file_.source.text() : "")),
      tree_(syntax::Parse(WithWordsFor(file_.source, variables_), syntax::Language::kBloblang, errors_,
                          nullptr, syntax::bloblang::kWidestDialect)),
      mentions_(MentionsOf(tree_, dialect)) {}

bool MappingFile::HasVariable(syntax::Range range) const {
  return eval::bloblang::Overlaps(variables_, range);
}

std::optional<syntax::Source> MappingFile::Edited(std::vector<syntax::TextEdit> edits,
                                                  const printer::Options& format) const {
  const MappingFile after({file_.path, ApplyEdits(file_.source, std::move(edits))}, place_, dialect_);
  if (syntax_error() != nullptr || after.syntax_error() != nullptr ||
      !std::ranges::equal(tree_.nodes(), after.tree_.nodes()) ||
      !std::ranges::equal(mentions_, after.mentions_, PlayOnePart))
    return std::nullopt;
  return KeepFormatted(file_.source, after.file_.source, format);
}

}  // namespace oxbow::ide::bloblang
