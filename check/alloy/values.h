// Holds an attribute's value to its type, its allowed strings and its format.
#pragma once

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

using model::ForEachMember;
using model::Place;

// `value` is that of `expression`, which stands in `module`. False if it does not fit.
bool CheckValue(const Value& value, NodeRef expression, const AttributeSchema& schema, const Module& module,
                const Catalog& catalog, Diagnostics& diagnostics);

// Nothing if `text` is among `allowed`.
std::optional<Diagnostic> CheckChoice(std::string_view attribute, std::string_view text, NodeRef written,
                                      std::vector<std::string_view> allowed, bool ignore_case);

}  // namespace oxbow::check::alloy
