// What a newer release of Alloy does to the blocks of a config.
#pragma once

#include <optional>

#include "catalog/release.h"
#include "edit/references.h"

namespace oxbow::edit {

// Rewrites the arguments that were only renamed, and warns of the others that are gone. Given the release
// that the config runs on today, it also warns of each default and each meaning that changes after that one.
void Upgrade(const Drafts& drafts, const References& references, std::optional<catalog::Release> from);

}  // namespace oxbow::edit
