// Cuts a large file where its layout on one side cannot depend on the other.
//
// A section's tree fits in the cache and reuses the last one's memory, only the sections that change need a
// proof, and they can be formatted side by side.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "platform/runtime/jobs.h"
#include "syntax/source.h"

namespace oxbow::printer {

// A text that need not be in memory all at once.
struct PiecewiseText {
  std::size_t size;
  // The text from `offset` on: at least `count` bytes, unless it ends sooner. Valid until the next call.
  std::function<std::string_view(std::size_t offset, std::size_t count)> from;
};

namespace alloy {

// It ends with a line that holds only `}`, before a blank line and a name that starts its line. That is a
// boundary between top-level statements if, and only if, the section parses.
struct Section {
  syntax::Source text;
  std::string blank_lines;  // After it. Formatted, they are one; empty only at the end of the file.
};

// Called on any thread, and also for sections that turn out to be cut wrongly. Gives what to do, in order, if
// the section is a true one; or an empty delivery if it does not parse.
using SectionVisitor = std::function<platform::Delivery(const Section&)>;

// Visits sections of at least `size` bytes. False if the file must be taken whole after all: it is small, it
// has a syntax error, or a delivery gave false.
bool VisitSections(const PiecewiseText& text, std::size_t size, const platform::Scheduler& scheduler,
                   const SectionVisitor& visit);

}  // namespace alloy
}  // namespace oxbow::printer
