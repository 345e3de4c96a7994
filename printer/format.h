// Formats a file, and proves the result before releasing it.
#pragma once

#include <cstdint>
#include <optional>

#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "syntax/source.h"

namespace oxbow::printer {

// The canonical text of `source`. If that differs from `source`, it has been parsed again, has the same
// tokens and comments, and is left unchanged by a second run.
//
// Nothing, and an error in `diagnostics`, if the source has a syntax error or the proof fails.
[[nodiscard]] std::optional<syntax::Source> Format(const syntax::Source& source, const Options& options,
                                                   syntax::Diagnostics& diagnostics);

enum class Verdict : std::uint8_t { kFormatted, kWouldChange, kRefused };

// What `Format` would do. Faster, as it needs no proof and stops at the first difference.
[[nodiscard]] Verdict CheckFormat(const syntax::Source& source, const Options& options,
                                  syntax::Diagnostics& diagnostics);

}  // namespace oxbow::printer
