// Fills in the attributes and blocks that a block must have.
#pragma once

#include "ide/alloy/actions/proposals.h"

namespace oxbow::ide::alloy {

// Ways to write the required parts of `lacking`, from ` {` through `}`. The first leaves the values empty.
// Many components reject that, so the next reads the strings from variables whose names start with `owner`.
std::vector<std::string> RequiredBodies(const Proposals& proposals, const Body& place,
                                        const catalog::BodySchema& lacking, std::string_view owner);

// For the block whose name is at `offset`.
void ProposeRequiredParts(Proposals& proposals, std::uint32_t offset);

// Likewise with each of the parts that a rule of the block may want. A check tells which the rule is about.
void ProposeDemandedParts(Proposals& proposals, std::uint32_t offset);

}  // namespace oxbow::ide::alloy
