#include "api/problems.h"

#include "syntax/limits.h"
#include "syntax/line_index.h"
#include "syntax/render.h"

namespace oxbow {
namespace {

Problem ProblemOf(const syntax::Diagnostic& diagnostic, const syntax::LineIndex& lines) {
  const syntax::Position at = lines.PositionOf(diagnostic.range.start);
  return {
      std::string(NameOf(diagnostic.code)), diagnostic.message,   diagnostic.help, static_cast<int>(at.line),
      static_cast<int>(at.column),          diagnostic.is_error()};
}

}  // namespace

syntax::Language InnerLanguage(Language language) {
  return language == Language::kAlloy ? syntax::Language::kAlloy : syntax::Language::kBloblang;
}

std::vector<Problem> ProblemsOf(const syntax::Diagnostics& diagnostics, const syntax::Source& source) {
  if (diagnostics.empty()) return {};
  const syntax::LineIndex lines(source.text());
  std::vector<Problem> problems;
  for (const syntax::Diagnostic& diagnostic : diagnostics) problems.push_back(ProblemOf(diagnostic, lines));
  return problems;
}

void AppendWarnings(const syntax::Diagnostics& diagnostics, const syntax::Source& source,
                    std::vector<Problem>& warnings) {
  if (diagnostics.empty()) return;
  const syntax::LineIndex lines(source.text());
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity == syntax::Severity::kWarning) warnings.push_back(ProblemOf(diagnostic, lines));
  }
}

void ThrowIfError(const syntax::Diagnostics& diagnostics, std::string_view name,
                  const syntax::Source& source) {
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity != syntax::Severity::kError) continue;
    syntax::Diagnostics first;
    first.Add(diagnostic);
    throw Error(Render(first, name, source), ProblemOf(diagnostic, syntax::LineIndex(source.text())));
  }
}

syntax::Source SourceOf(std::string_view text) {
  if (text.size() <= syntax::kMaxSourceSize) return syntax::Source(text);
  const std::string message = "the text is over 256 MiB";
  throw Error(message, {std::string(NameOf(syntax::Code::kSizeLimit)), message, {}});
}

catalog::Releases ReleasesNamed(std::string_view list) {
  try {
    return catalog::Releases::ParseList(list);
  } catch (const std::invalid_argument& error) {
    throw Error(error.what());
  }
}

}  // namespace oxbow
