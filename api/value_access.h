// Passes between the public `oxbow::Value` and the evaluator's own.
#pragma once

#include <oxbow/value.h>

#include "eval/failure.h"
#include "eval/value.h"

namespace oxbow {

struct ValueAccess {
  static Value Wrap(eval::Value value);
  static const eval::Value& Unwrap(const Value& value);
};

// Runs `operation`, turning the evaluator's `Failure` into the public `Error`.
template <typename Operation>
auto Publicly(Operation operation) {
  try {
    return operation();
  } catch (const eval::Failure& failure) {
    throw Error(failure.what(), {std::string(NameOf(failure.code)), failure.what(), failure.help});
  }
}

}  // namespace oxbow
