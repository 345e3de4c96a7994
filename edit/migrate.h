// `oxbow migrate`: from River, and from earlier releases of Alloy, to today's.
#pragma once

#include <optional>

#include "catalog/release.h"
#include "edit/references.h"

namespace oxbow::edit {

// Replaces the library's deprecated names, which count as matches. Warns of each removed component, as its
// replacement takes other arguments. `Upgrade` does the rest. Nothing is written that a draft's target lacks.
void Migrate(const Drafts& drafts, std::optional<catalog::Release> from = std::nullopt);

}  // namespace oxbow::edit
