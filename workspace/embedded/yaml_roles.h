// Which fields of a YAML document hold configs.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "workspace/embedded/host.h"

namespace oxbow::workspace::embedded {

// The keys that lead to a value, outermost first. An element of a list has the empty key.
using KeyPath = std::span<const std::string>;

// What a scalar there would be, in a document of the right kind.
std::optional<Role> RoleOfField(KeyPath path, bool is_literal);

// Whether this is the field in which Grafana Agent's chart takes its config.
bool IsAgentConfig(KeyPath path);

// What kind of document this is, which is known only once all of it has been seen.
class DocumentKind {
 public:
  void NoteCollection(KeyPath path);
  void NoteScalar(KeyPath path, std::string_view value);

  // Whether it is a Benthos pipeline, its unit tests, or a template for a component.
  bool holds_mappings() const { return is_pipeline_ || (has_name_ && has_type_ && has_mapping_); }
  // In its static mode, Grafana Agent is configured in YAML.
  bool is_static_agent() const { return is_static_agent_; }

 private:
  bool is_pipeline_ = false;
  bool has_name_ = false;
  bool has_type_ = false;
  bool has_mapping_ = false;
  bool is_static_agent_ = false;
};

}  // namespace oxbow::workspace::embedded
