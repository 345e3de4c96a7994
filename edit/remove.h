// `oxbow remove`: takes out blocks, attributes, keys and elements, with their comments.
#pragma once

#include "edit/address.h"
#include "edit/context.h"

namespace oxbow::edit {

struct RemoveMatches {
  bool force = false;
  bool unlink =
      false;  // Also takes each reference to a match out of the array, or the `concat`, that lists it.
};

// Unless forced, refuses a block that anything which stays refers to, and a use of the context's ports.
void Remove(const Drafts& drafts, const Address& address, RemoveMatches how, const Context& context = {});

}  // namespace oxbow::edit
