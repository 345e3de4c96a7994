// The references, functions and keywords that fit where a value is being written.
#pragma once

#include <vector>

#include "eval/alloy/library/library.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

struct Wanted {
  eval::Type type;
  const catalog::AttributeSchema* schema = nullptr;  // If its `values` and `fields` apply here.
};

// `call` is a suffix of `chain`. Null if what it calls is not in the library.
const eval::alloy::Builtin* BuiltinCalledBy(syntax::NodeRef chain, syntax::NodeRef call);
// Whether it gives what it takes, as `array.concat` and `coalesce` do.
bool HandsOnArguments(const eval::alloy::Builtin& builtin);

std::vector<Completion> ValueChoices(const Body& body, const Wanted& wanted);

}  // namespace oxbow::ide::alloy
