// The references, functions and literals that fit where a value is being written.
#pragma once

#include <vector>

#include "eval/alloy/library/library.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

struct Wanted {
  eval::Type type;
  const catalog::AttributeSchema* schema = nullptr;  // If its `values` and `fields` apply here.
};

// Whether it gives what it takes, as `array.concat` and `coalesce` do.
bool HandsOnArguments(const eval::alloy::Builtin& builtin);

std::vector<Completion> ValueChoices(const Body& body, const Wanted& wanted);

// For the inside of a string.
std::vector<Completion> StringChoices(const Wanted& wanted);

}  // namespace oxbow::ide::alloy
