// What a finding is known by from one run to the next.
#pragma once

#include <string>
#include <vector>

#include "check/check.h"

namespace oxbow::workspace {

// For each diagnostic, 16 hexadecimal digits: a hash of its code, of the blocks and the attribute that it is
// in, and of the first line of the marked text, less white space. So it survives formatting, moved lines and
// reworded messages. It does not depend on the path, and two findings may share one.
//
// Baselines store these. To compute them otherwise is to start a new version of that format.
std::vector<std::string> FingerprintsOf(const check::Findings& findings);

// In the same form, of any text.
std::string ShortHash(std::string_view text);

}  // namespace oxbow::workspace
