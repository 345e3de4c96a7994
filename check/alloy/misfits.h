// Finds the cause behind a value of the wrong type: brackets, quotes, the wrong export, the wrong pipeline.
#pragma once

#include "check/alloy/values.h"
#include "eval/failure.h"

namespace oxbow::check::alloy {

struct Mismatch {
  const eval::Failure& failure;
  const Value& value;
  const Type& wanted;
  const Place& place;
  std::string_view attribute;
  const Module& module;
  const Catalog& catalog;
};

Diagnostic ExplainMisfit(const Mismatch& mismatch);

// For a duration with the unit `d`. `converted` is its canonical text.
Diagnostic ExplainDays(const Value& written, const Value& converted, const Place& place);

}  // namespace oxbow::check::alloy
