// A kind of file that `oxbow test` runs. Each kind is a row of workspace/testing/test_run.cc.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/release.h"
#include "check/junit.h"
#include "syntax/diagnostic.h"
#include "syntax/source.h"
#include "workspace/settings.h"

namespace oxbow::workspace::testing {

struct TestFile {
  std::string path;  // As the user would write it.
  syntax::Source source;
  bool update = false;         // Whether to take what happens as what is expected. A kind may ignore it.
  catalog::Releases releases;  // If there are any, they replace those of the config's settings.
  const Settings* settings = nullptr;
};

struct TestFileResult {
  std::vector<check::TestCase> cases;
  syntax::Diagnostics problems;           // Of the test file itself. An error here fails the run.
  std::optional<syntax::Source> updated;  // The file's new text, which the caller saves.
};

struct TestKind {
  // Asked of each YAML file, whether it was named or found in a folder. The first kind to claim it runs it.
  bool (*claims)(std::string_view path, std::string_view text);
  // May read other files, and writes none.
  TestFileResult (*run)(const TestFile& file);
};

}  // namespace oxbow::workspace::testing
