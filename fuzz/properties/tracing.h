// What holds of every trace, and of every test file.
#pragma once

#include <string_view>

#include "fuzz/choices.h"

namespace oxbow::properties {

// Sends samples of `choices` in at the first component of `config` that takes any.
void CheckTracing(std::string_view config, fuzz::Choices choices);

// Any bytes, as a `*.alloy-test.yaml`.
void CheckTestFile(std::string_view text);

}  // namespace oxbow::properties
