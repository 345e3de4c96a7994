// Explains single characters that have no place in a file.
#pragma once

#include <span>
#include <string_view>

#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow::syntax {

// The first character of `text`, which is at `offset`, belongs to no token.
Diagnostic ExplainCharacter(std::string_view text, std::uint32_t offset, Language language);

// Text pasted from a web page has the same character all through it: one mistake, with one fix.
void DiagnoseLookalikes(const Source& source, std::span<const std::uint32_t> offsets, Language language,
                        Diagnostics& diagnostics);

}  // namespace oxbow::syntax
