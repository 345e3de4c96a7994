// The first `.oxbow.toml` of a repository, from what is in it.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "check/options.h"
#include "printer/options.h"
#include "workspace/gate/image_tags.h"

namespace oxbow::workspace {

struct Survey {
  std::size_t files = 0;  // With a config in them.
  std::size_t hosts = 0;  // Of those, YAML and Markdown.
  // The commonest of the plain files of each language, if any is indented.
  std::optional<int> alloy_indent;
  std::optional<int> bloblang_indent;
  bool has_crlf = false;

  std::optional<ImageTag> release;                 // The one that most tags name.
  std::map<std::string, ImageTag> other_releases;  // By folder, where the configs lie beside tags of another.
  check::StabilityLevel stability = check::StabilityLevel::kGenerallyAvailable;
  std::string least_stable;  // A file that needs that level.
  bool community = false;

  // What a check with these settings finds.
  std::size_t errors = 0;
  std::size_t warnings = 0;
  std::size_t unformatted = 0;  // Files that `fmt` would change.
};

// A subfolder that has settings of its own is left out. Throws `SettingsError`.
Survey SurveyFolder(const std::string& folder, unsigned threads);

// Short, and with the reason for each setting.
std::string SettingsTextOf(const Survey& survey);

// A few lines on what was found, and what to run next. `folder` is as the user named it.
std::string AdviceOn(const Survey& survey, const std::string& folder);

}  // namespace oxbow::workspace
