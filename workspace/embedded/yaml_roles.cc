#include "workspace/embedded/yaml_roles.h"

namespace oxbow::workspace::embedded {

std::optional<Role> RoleOfField(KeyPath path, bool is_literal) {
  const std::string_view key = KeyBack(path, 0);
  if (key.ends_with(".alloy") || key.ends_with(".river")) {
    // In any other style it may be a path, and is most often a tool's output.
    return is_literal ? Role{} : Role{.proof = Role::Proof::kStartsRight, .is_formatted = false};
  }
  if (key == "extraConfig") return Role{.is_fragment = true, .proof = Role::Proof::kParsesOrStartsRight};
  if (key == "content" && KeyBack(path, 1) == "configMap") {
    // Other charts have such a field too.
    const std::string_view chart = KeyBack(path, 2);
    const bool is_ours = path.size() == 2 || chart == "alloy" || chart == "agent";
    return Role{.proof = is_ours ? Role::Proof::kNone : Role::Proof::kParsesOrStartsRight};
  }
  return std::nullopt;
}

bool IsAgentConfig(KeyPath path) { return KeyBack(path, 0) == "content" && KeyBack(path, 2) == "agent"; }

bool SaysStaticAgent(KeyPath path, std::string_view value) {
  return KeyBack(path, 0) == "mode" && KeyBack(path, 1) == "agent" && value == "static";
}

}  // namespace oxbow::workspace::embedded
