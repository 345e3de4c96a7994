// The places in YAML that hold Alloy under a key that does not say so, and the comment that marks one.
#pragma once

#include <optional>
#include <string_view>

#include "workspace/embedded/host.h"
#include "workspace/embedded/yaml_roles.h"

namespace oxbow::workspace::embedded {

// The text of one is no config: a plan must not edit itself, and its components lack their connections.
bool IsStepOfPlan(KeyPath path);

// For a block scalar to which `RoleOfField` gives no role.
std::optional<Role> RoleOfAlloyBlock(KeyPath path, std::string_view text);

// Finds `# oxbow: alloy`, or `# oxbow: alloy in COMPONENT`, in text where any `#` starts a comment.
std::optional<Role> RoleOfMarker(std::string_view comments);

}  // namespace oxbow::workspace::embedded
