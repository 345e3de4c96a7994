// Diagnostics as text for a terminal or a log.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "syntax/diagnostic.h"

namespace oxbow::syntax {

enum class Colour : bool { kOff, kOn };

// For each diagnostic: `file:line:column: error[code]: message`, the marked source line, and the help.
// `secrets`, which are in order, are starred out, as is what looks like a credential.
std::string Render(const Diagnostics& diagnostics, std::string_view file, const Source& source,
                   Colour colour = Colour::kOff, std::span<const Range> secrets = {});

// The line with which `Render` ends if there were more than were kept; else empty.
std::string RenderOverflow(const Diagnostics& diagnostics, std::string_view file);

}  // namespace oxbow::syntax
