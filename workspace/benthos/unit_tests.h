// Benthos's own unit tests, as a kind of test file. It runs those whose processors are all mappings.
#pragma once

#include <optional>
#include <string>

#include "workspace/testing/test_kind.h"

namespace oxbow::workspace::benthos {

extern const testing::TestKind kUnitTests;

// For `a.yaml`, the `a_benthos_test.yaml` or `a_bento_test.yaml` beside it, if there is one.
std::optional<std::string> FindTestsBeside(const std::string& config);

}  // namespace oxbow::workspace::benthos
