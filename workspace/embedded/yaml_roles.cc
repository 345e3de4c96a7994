#include "workspace/embedded/yaml_roles.h"

#include <algorithm>
#include <array>

#include "syntax/strings.h"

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

// Whether users choose the keys of the object so named, as they do of HTTP headers.
bool HasFreeKeys(std::string_view name) {
  constexpr std::string_view kLastWords =
      "annotations arguments attributes claims columns definitions env environment extensions fields filters "
      "headers labels map meta metadata parameters params properties selector sort tags values variables "
      "vars";
  return syntax::HasWord(kLastWords, name.substr(name.rfind('_') + 1));
}

// Whether the value is a user's data, whose key only happens to be that of a mapping.
bool IsData(KeyPath path) {
  if (path.size() > 1 && path[1].empty() && path[0] == "fields") return true;  // A template's defaults.
  const auto tests = std::ranges::search(path, std::array<std::string_view, 2>{"tests", ""});
  if (!tests.empty()) {
    const KeyPath in_test(tests.end(), path.end());
    if (in_test.size() == 4 && in_test[0] == "output_batches") return in_test[3] != "bloblang";
    if (in_test.size() < 2 || in_test[0] != "mocks") return true;
  }
  // Under these, a user's name stands for a component.
  const bool is_named_component = syntax::HasWord("branches mocks streams", KeyBack(path, 2));
  return HasFreeKeys(KeyBack(path, 1)) && !is_named_component;
}

}  // namespace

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
  // `target_mapping` names a file.
  const bool is_mapping =
      IsAmong(kMappingKeys, key) || (key.ends_with("_mapping") && key != "target_mapping");
  if (is_mapping && !IsData(path)) return Role{.language = syntax::Language::kBloblang};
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
