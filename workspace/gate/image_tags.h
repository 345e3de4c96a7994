// The releases of Alloy that a repository deploys, as its image tags show them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oxbow::workspace {

struct ImageTag {
  std::string release;  // Major and minor, as in `1.9`. oxbow may not know it.
  std::string path;     // Relative to the folder that was searched.
};

// Those after `grafana/alloy:`, also as a variable's default, and in Helm's or Kustomize's `tag` beside that
// name.
std::vector<std::string> ReleasesNamedIn(std::string_view text);

// In the files that deploy things, less those that git ignores and `exclude` names, in path order.
// Throws `SettingsError`.
std::vector<ImageTag> FindImageTags(const std::string& folder);

}  // namespace oxbow::workspace
