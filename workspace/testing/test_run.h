// Finds the test files among a workspace's inputs, runs them, and saves what they update.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "check/junit.h"
#include "workspace/workspace.h"

namespace oxbow::workspace::testing {

struct TestRun {
  std::size_t Count(check::TestCase::Verdict verdict) const;

  // A file that cannot be used is a suite with one broken case, which has no line.
  std::vector<check::TestSuite> suites;
  std::vector<std::string> updated;  // The paths that were written.
  bool had_trouble = false;          // With a test file itself: reading, understanding or writing it.
};

// How to open a workspace for `RunTests`.
inline constexpr Search kSearchForTests{.embedded = true};

// All updates are written together, or none.
TestRun RunTests(const Workspace& files, bool update, catalog::Releases releases = {});

}  // namespace oxbow::workspace::testing
