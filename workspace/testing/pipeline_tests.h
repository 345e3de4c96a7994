// Runs `*.alloy-test.yaml`: samples, and where they are expected to arrive.
#pragma once

#include "workspace/testing/test_kind.h"

namespace oxbow::workspace::testing {

extern const TestKind kPipelineTests;

}  // namespace oxbow::workspace::testing
