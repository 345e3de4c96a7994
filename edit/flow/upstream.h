// `oxbow insert`: puts a new component between another and all that feed it.
#pragma once

#include <string>
#include <string_view>

#include "edit/address.h"
#include "edit/context.h"
#include "edit/snippet.h"

namespace oxbow::edit {

struct NewComponent {
  // Throws `BadText` unless the text is one block with a label.
  static NewComponent Parse(std::string_view text);

  Snippet block;
  std::string name;
  std::string label;
};

// Several matches in one module each get their own, with their label added to its label. One that is upstream
// already is kept, and gets the senders that bypass it.
void InsertUpstream(const Drafts& drafts, const Address& address, const NewComponent& component,
                    const Context& context);

}  // namespace oxbow::edit
