// The files and pages that a config's values name.
#pragma once

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

// In source order. A URL with a password in it gets none.
std::vector<Link> LinksOf(const Project& project);

}  // namespace oxbow::ide::alloy
