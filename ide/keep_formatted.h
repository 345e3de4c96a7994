// What `edit::Draft` does last, for the edits that it cannot make: those of Bloblang, and of broken text.
#pragma once

#include "printer/format.h"

namespace oxbow::ide {

// `after`, which is formatted if `before` was.
inline syntax::Source KeepFormatted(const syntax::Source& before, const syntax::Source& after,
                                    const printer::Options& format) {
  syntax::Diagnostics ignored;
  if (printer::CheckFormat(before, format, ignored) != printer::Verdict::kFormatted) return after;
  return printer::Format(after, format, ignored).value_or(after);
}

}  // namespace oxbow::ide
