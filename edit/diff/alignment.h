// Pairs the parts of two sequences, keeping their order.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "edit/diff/meaning.h"

namespace oxbow::edit::diff {

// Each part once: with its equal, else with one of the same title, else with null. The old one comes first.
std::vector<std::pair<const Part*, const Part*>> Align(std::span<const Part> before,
                                                       std::span<const Part> after);

}  // namespace oxbow::edit::diff
