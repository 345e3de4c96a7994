// Rewrites the `expect` of tests that fail.
#pragma once

#include <optional>
#include <span>

#include "syntax/diagnostic.h"
#include "workspace/testing/comparison.h"
#include "workspace/testing/test_file.h"

namespace oxbow::workspace::testing {

struct Revision {
  const PipelineTest* test;
  Comparison comparison;
};

// Changes only the values that differ where it can, and else the whole of `expect`. A new arrival gets the
// fields that the test's others name, or all if it has none. The result is read again, to prove that it
// says just that, and that nothing else has changed.
//
// Nothing, and an error in `problems`, if no such text is found.
std::optional<syntax::Source> Revise(const syntax::Source& source, const PipelineSuite& suite,
                                     std::span<const Revision> revisions, syntax::Diagnostics& problems);

}  // namespace oxbow::workspace::testing
