// `oxbow set`: gives attributes, keys and elements a new value.
#pragma once

#include "edit/address.h"
#include "edit/draft.h"
#include "edit/snippet.h"

namespace oxbow::edit {

// Replaces each match's value. If the last step is a name, it is also created wherever only it is lacking.
void Set(Draft& draft, const Address& address, const Snippet& value);

}  // namespace oxbow::edit
