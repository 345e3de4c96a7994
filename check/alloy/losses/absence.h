// Says why a label or an extracted value cannot exist where it is read.
#pragma once

#include <string>
#include <string_view>

#include "check/alloy/losses/follower.h"
#include "check/alloy/losses/mentions.h"
#include "syntax/diagnostic.h"

namespace oxbow::check::alloy::losses {

// Each message starts with `outcome`, such as "this rule drops every target".
syntax::Diagnostic ExplainMissingLabel(const Stop& stop, const Mention& label, std::string_view outcome,
                                       Names& names);
syntax::Diagnostic ExplainMissingKey(const Stop& stop, const Mention& key, std::string_view outcome,
                                     Names& names);

// The name in the set that `written` is a slip for. Empty if none is close.
std::string NearestIn(const Step* set, std::string_view written, Names& names);

// For a message: "`a` or `b`", with `*` for what is not known. Empty unless all are known in part.
std::string DescribeValues(const Presence& presence);

}  // namespace oxbow::check::alloy::losses
