// `oxbow set`: gives attributes, keys and elements a new value.
#pragma once

#include "edit/address.h"
#include "edit/draft.h"
#include "edit/snippet.h"

namespace oxbow::edit {

enum class WithParents : bool { kNo, kYes };

// Replaces each match's value. If the last step is a name, it is also created wherever only it is lacking,
// but not straight after `**`. With parents, so are the other names after the last wildcard or filter.
void Set(Draft& draft, const Address& address, const Snippet& value, WithParents = WithParents::kNo);

}  // namespace oxbow::edit
