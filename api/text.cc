#include <oxbow/text.h>

#include "api/problems.h"
#include "check/check.h"
#include "printer/format.h"

namespace oxbow {

std::string Format(std::string_view text, Language language) {
  const syntax::Source source = SourceOf(text);
  syntax::Diagnostics errors;
  const std::optional<syntax::Source> formatted =
      printer::Format(source, {.language = InnerLanguage(language)}, errors);
  ThrowIfError(errors, "<text>", source);
  return std::string(formatted.value().text());
}

std::vector<Problem> Check(std::string_view text, Language language) {
  const eval::World no_files;
  const eval::SourceFile file{"<text>", SourceOf(text)};
  return ProblemsOf(check::Checker(no_files).Check(file, InnerLanguage(language), {}).front().diagnostics,
                    file.source);
}

}  // namespace oxbow
