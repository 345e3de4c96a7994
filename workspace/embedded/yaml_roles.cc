#include "workspace/embedded/yaml_roles.h"

#include <algorithm>

namespace oxbow::workspace::embedded {
namespace {

constexpr std::string_view kMappingKeys[] = {"mapping",
                                             "mutation",
                                             "bloblang",
                                             "check",
                                             "request_map",
                                             "result_map",
                                             "skip_on",
                                             "document_map",
                                             "filter_map",
                                             "hint_map",
                                             "value_map",
                                             "partition_keys_map",
                                             "application_properties_map",
                                             "inject_tracing_map",
                                             "extract_tracing_map"};

constexpr std::string_view kPipelineSections[] = {"input",
                                                  "buffer",
                                                  "pipeline",
                                                  "output",
                                                  "input_resources",
                                                  "processor_resources",
                                                  "output_resources",
                                                  "cache_resources",
                                                  "rate_limit_resources"};

bool IsAmong(std::span<const std::string_view> keys, std::string_view key) {
  return std::ranges::find(keys, key) != keys.end();
}

// The last key is 0 steps back. Empty beyond the first.
std::string_view KeyBack(KeyPath path, std::size_t steps) {
  return steps < path.size() ? std::string_view(path[path.size() - 1 - steps]) : std::string_view();
}

}  // namespace

std::optional<Role> RoleOfField(KeyPath path, bool is_literal) {
  const std::string_view key = KeyBack(path, 0);
  if (is_literal && (key.ends_with(".alloy") || key.ends_with(".river"))) return Role{};
  if (key == "extraConfig") return Role{.is_fragment = true, .only_if_it_parses = true};
  if (key == "content" && KeyBack(path, 1) == "configMap") {
    // Other charts have such a field too.
    const std::string_view chart = KeyBack(path, 2);
    return Role{.only_if_it_parses = path.size() > 2 && chart != "alloy" && chart != "agent"};
  }
  // `target_mapping` names a file.
  if (IsAmong(kMappingKeys, key) || (key.ends_with("_mapping") && key != "target_mapping"))
    return Role{.language = syntax::Language::kBloblang};
  return std::nullopt;
}

bool IsAgentConfig(KeyPath path) { return KeyBack(path, 0) == "content" && KeyBack(path, 2) == "agent"; }

// Helm charts and operators keep a pipeline under `config`.
void DocumentKind::NoteCollection(KeyPath path) {
  const std::string_view key = KeyBack(path, 0);
  const bool is_section =
      (path.size() == 1 || KeyBack(path, 1) == "config") && IsAmong(kPipelineSections, key);
  const bool is_test = KeyBack(path, 2) == "tests" && key == "output_batches";
  is_pipeline_ = is_pipeline_ || is_section || is_test;
}

void DocumentKind::NoteScalar(KeyPath path, std::string_view value) {
  const std::string_view key = KeyBack(path, 0);
  is_static_agent_ = is_static_agent_ || (key == "mode" && KeyBack(path, 1) == "agent" && value == "static");
  if (path.size() != 1) return;
  has_name_ = has_name_ || key == "name";
  has_type_ = has_type_ || key == "type";
  has_mapping_ = has_mapping_ || key == "mapping";
}

}  // namespace oxbow::workspace::embedded
