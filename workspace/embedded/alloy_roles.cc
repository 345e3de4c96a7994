#include "workspace/embedded/alloy_roles.h"

#include <algorithm>

#include "syntax/alloy/spelling.h"
#include "syntax/strings.h"
#include "workspace/recognition.h"

namespace oxbow::workspace::embedded {
namespace {

struct PartOfBody {
  std::string_view keys;
  std::string_view component;
  std::string_view start;  // Of its first block's name.
};

// The values that Grafana's Kubernetes Monitoring chart pastes into a component.
constexpr PartOfBody kPartsOfBodies[] = {
    {"extraLogProcessingStages extraProcessingStages extraStageBlocks logProcessingStages", "loki.process",
     "stage"},
    {"extraDiscoveryRules extraRelabelingRules", "discovery.relabel", "rule"},
    {"extraMetricProcessingRules extraMetricRelabelingRules", "prometheus.relabel", "rule"},
    {"extraLogProcessingRules logProcessingRules", "loki.relabel", "rule"},
};

}  // namespace

bool IsStepOfPlan(KeyPath path) { return path.size() == 2 && path[0].empty() && path[1] == "text"; }

std::optional<Role> RoleOfAlloyBlock(KeyPath path, std::string_view text) {
  const std::string_view key = path.empty() ? std::string_view() : path.back();
  for (const PartOfBody& part : kPartsOfBodies) {
    if (syntax::HasWord(part.keys, key) && NameOfFirstBlock(text).starts_with(part.start))
      return Role{.is_fragment = true, .is_new = true, .part_of = std::string(part.component)};
  }
  if (!StartsWithComponent(text) || IsStepOfPlan(path)) return std::nullopt;
  if (path.size() == 3 && path[0] == "configs" && key == "content")  // Compose
    return Role{.is_new = true, .dialect = syntax::Dialect::kEnvsubst};
  // Elsewhere it is not known what else is rendered into the same file.
  return Role{.is_fragment = key != "alloy_config", .is_new = true};
}

std::optional<Role> RoleOfMarker(std::string_view comments) {
  const auto skip_blanks = [&] {
    comments.remove_prefix(std::min(comments.find_first_not_of(" \t"), comments.size()));
  };
  const auto take = [&](std::string_view word) {
    skip_blanks();
    if (!comments.starts_with(word)) return false;
    comments.remove_prefix(word.size());
    return true;
  };
  for (std::size_t start = 0; (start = comments.find('#')) != std::string_view::npos;) {
    comments.remove_prefix(start + 1);
    const bool is_ours = take("oxbow:");
    const auto names = [&](std::string_view language) {
      return is_ours && take(language) && (comments.empty() || syntax::IsOneOf(comments[0], " \t\r\n"));
    };
    if (names("bloblang")) return Role{.language = syntax::Language::kBloblang};
    if (names("alloy")) {
      if (!take("in ")) return Role{};
      skip_blanks();
      const std::string_view name = comments.substr(0, comments.find_first_of(" \t\r\n"));
      // Any other words after the marker are a remark.
      const bool is_component = (name.find('.') != std::string_view::npos ||
                                 syntax::HasWord("logging tracing http remotecfg", name)) &&
                                std::ranges::all_of(syntax::SplitAt('.', name), syntax::alloy::IsIdentifier);
      return is_component ? Role{.is_fragment = true, .part_of = std::string(name)} : Role{};
    }
    comments.remove_prefix(std::min(comments.find_first_of("\r\n"), comments.size()));
  }
  return std::nullopt;
}

}  // namespace oxbow::workspace::embedded
