// Formats a file, and proves the result before releasing it.
#pragma once

#include <cstdint>
#include <optional>

#include "platform/runtime/jobs.h"
#include "printer/alloy/sections.h"
#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "syntax/source.h"
#include "syntax/tree.h"

namespace oxbow::printer {

// The canonical text of `source`. If that differs from `source`, it has been parsed again, has the same
// tokens and comments, and is left unchanged by a second run.
//
// Nothing, and an error in `diagnostics`, if the source has a syntax error or the proof fails.
// `scheduler` runs the sections of a large Alloy file, and never affects the result.
[[nodiscard]] std::optional<syntax::Source> Format(
    const syntax::Source& source, const Options& options, syntax::Diagnostics& diagnostics,
    const platform::Scheduler& scheduler = platform::RunOneByOne);

enum class Verdict : std::uint8_t { kFormatted, kWouldChange, kRefused };

// What `Format` would do. Faster, as it needs no proof and stops at the first difference.
[[nodiscard]] Verdict CheckFormat(const syntax::Source& source, const Options& options,
                                  syntax::Diagnostics& diagnostics,
                                  const platform::Scheduler& scheduler = platform::RunOneByOne);

// The same of an Alloy text that has been parsed without errors.
[[nodiscard]] bool IsFormatted(const syntax::Tree& tree, const Options& options);

// Likewise for a large text, in constant memory. Nothing if it must be checked whole, as after an error.
[[nodiscard]] std::optional<Verdict> CheckFormatInPieces(
    const PiecewiseText& text, const Options& options,
    const platform::Scheduler& scheduler = platform::RunOneByOne);

}  // namespace oxbow::printer
