// Tells a template from a mistake, in a text that does not parse.
#pragma once

#include <optional>
#include <string_view>

#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow::workspace::embedded {

// For a malformed host: its first `{{ }}`, `{% %}` or `${ }`, if it has one.
std::optional<syntax::Diagnostic> DiagnoseTemplateHost(std::string_view host);

// For a region: a placeholder on a line that has a syntax error. Those in strings alone do not count, as
// valid configs are full of them.
std::optional<syntax::Diagnostic> DiagnoseTemplateRegion(const syntax::Source& text,
                                                         syntax::Language language);

// The same for the expressions in an interpolated string.
bool HasTemplateInInterpolation(const syntax::Source& text);

}  // namespace oxbow::workspace::embedded
