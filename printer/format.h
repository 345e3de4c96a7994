// Formats a file, and proves the result before releasing it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "syntax/source.h"
#include "syntax/tree.h"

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

// The same of an Alloy text that has been parsed without errors.
[[nodiscard]] bool IsFormatted(const syntax::Tree& tree, const Options& options);

// A text that need not be in memory all at once.
struct PiecewiseText {
  std::size_t size;
  // The text from `offset` on: at least `count` bytes, unless it ends sooner. Valid until the next call.
  std::function<std::string_view(std::size_t offset, std::size_t count)> from;
};

// Likewise for a large text, in constant memory. Nothing if it must be checked whole, as after an error.
[[nodiscard]] std::optional<Verdict> CheckFormatInPieces(const PiecewiseText& text, const Options& options);

}  // namespace oxbow::printer
