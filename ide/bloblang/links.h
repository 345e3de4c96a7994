// The files that a mapping imports or reads.
#pragma once

#include "ide/bloblang/programs.h"

namespace oxbow::ide::bloblang {

// Of the own file, in source order.
std::vector<Link> LinksOf(const Programs& programs);

}  // namespace oxbow::ide::bloblang
