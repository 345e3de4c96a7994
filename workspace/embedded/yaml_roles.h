// Which fields of a YAML document hold Alloy, by their keys.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "workspace/embedded/host.h"

namespace oxbow::workspace::embedded {

// The keys that lead to a value, outermost first. An element of a list has the empty key.
using KeyPath = std::span<const std::string>;

// The last key is 0 steps back. Empty beyond the first.
inline std::string_view KeyBack(KeyPath path, std::size_t steps) {
  return steps < path.size() ? std::string_view(path[path.size() - 1 - steps]) : std::string_view();
}

// What a scalar there would be, in a document of the right kind.
std::optional<Role> RoleOfField(KeyPath path, bool is_literal);

// Whether this is the field in which Grafana Agent's chart takes its config.
bool IsAgentConfig(KeyPath path);

// In its static mode, Grafana Agent is configured in YAML.
bool SaysStaticAgent(KeyPath path, std::string_view value);

}  // namespace oxbow::workspace::embedded
