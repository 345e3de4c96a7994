// Turns diagnostics into the public `Problem` and `Error`.
#pragma once

#include <oxbow/error.h>
#include <oxbow/tree.h>

#include <string_view>
#include <vector>

#include "catalog/release.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow {

syntax::Language InnerLanguage(Language language);

std::vector<Problem> ProblemsOf(const syntax::Diagnostics& diagnostics, const syntax::Source& source);

void AppendWarnings(const syntax::Diagnostics& diagnostics, const syntax::Source& source,
                    std::vector<Problem>& warnings);

// Throws the first error, if there is one, as that of a file called `name`.
void ThrowIfError(const syntax::Diagnostics& diagnostics, std::string_view name,
                  const syntax::Source& source);

// Throws unless `text` is within the limit of a source.
syntax::Source SourceOf(std::string_view text);

// Throws unless oxbow knows each release of the list.
catalog::Releases ReleasesNamed(std::string_view list);

}  // namespace oxbow
