// `oxbow rename`: gives blocks a new label, wherever the old one is spelled.
#pragma once

#include <span>
#include <string>

#include "edit/address.h"
#include "edit/context.h"

namespace oxbow::edit {

// Throws `BadText` unless `label` is an identifier.
void RequireLabel(const std::string& label);

// `blocks` are nodes of the drafts. Refuses a collision, and any rename after which a name would stand for
// something else. Warns of a use beside the config, and respells the context's ports. Throws as
// `RequireLabel` does.
void RenameBlocks(const Drafts& drafts, std::span<const syntax::NodeRef> blocks, const std::string& label,
                  const Context& context = {});

void Rename(const Drafts& drafts, const Address& address, const std::string& label,
            const Context& context = {});

}  // namespace oxbow::edit
