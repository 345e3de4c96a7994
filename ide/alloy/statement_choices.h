// The components, blocks and attributes that may be added to a body.
#pragma once

#include <vector>

#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

// Each comes with the parts that it requires. What the children of `parent` other than `current` already
// are is left out, unless it may be repeated.
std::vector<Completion> StatementChoices(const Body& body, syntax::NodeRef parent, syntax::NodeRef current);

}  // namespace oxbow::ide::alloy
