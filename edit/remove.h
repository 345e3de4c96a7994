// `oxbow remove`: takes out blocks, attributes, keys and elements, with their comments.
#pragma once

#include "edit/address.h"
#include "edit/references.h"

namespace oxbow::edit {

// Unless forced, refuses a block that anything which stays refers to. `outside` may be empty.
void Remove(const Drafts& drafts, const Address& address, bool force, const FindOutsideUse& outside = {});

}  // namespace oxbow::edit
