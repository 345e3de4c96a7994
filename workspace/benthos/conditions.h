// The messages that a unit test gives, and the conditions on those that it expects.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "eval/bloblang/message.h"
#include "workspace/benthos/step.h"

namespace oxbow::workspace::benthos {

// All of these throw `Trouble` for what is malformed or cannot be read. Files are found beside the test.

// Refuses a key that is not one of `known`, which has a space between each two.
void RequireKeys(Node object, std::string_view known);
eval::SourceFile ReadBeside(Node place, std::string_view path);

eval::bloblang::Message ReadInputMessage(Node input);

// A line or more for each of `conditions` that `message` does not meet. `load` is for a `bloblang` condition.
std::vector<std::string> CheckConditions(Node conditions, const eval::bloblang::Message& message,
                                         const std::function<Step(Node)>& load);
void RequireConditions(Node conditions);

}  // namespace oxbow::workspace::benthos
