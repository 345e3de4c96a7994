// `oxbow migrate`: from River, and from earlier releases of Alloy, to today's.
#pragma once

#include "edit/references.h"

namespace oxbow::edit {

// Replaces the library's deprecated names, which count as matches. Warns of each removed component, as its
// replacement takes other arguments.
void Migrate(const Drafts& drafts);

}  // namespace oxbow::edit
