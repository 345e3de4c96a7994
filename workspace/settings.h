// The contents of `.oxbow.toml`.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "check/options.h"
#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "workspace/ignore.h"

namespace oxbow::workspace {

inline constexpr std::string_view kSettingsFileName = ".oxbow.toml";

struct Settings {
  struct Override {
    IgnoreRules files;
    std::vector<std::function<void(Settings&)>> changes;
  };

  // Which of the overrides name the file at `path`, which is relative to the settings' folder.
  std::vector<bool> OverridesOf(std::string_view path) const;
  // These settings once those overrides are applied, in order. The result has none.
  Settings With(const std::vector<bool>& chosen) const;

  printer::Options format;
  bool is_formatted = true;
  IgnoreRules exclude;
  bool embedded = false;                   // Whether a walk takes YAML and Markdown files too.
  bool everywhere = false;                 // As the flag of that name.
  std::optional<syntax::Dialect> dialect;  // Of all Alloy files, whatever their names.
  bool deny_skipped = false;
  check::Options check;
  std::vector<Override> overrides;
};

// Gives the catalog at a path as the settings write it, which must outlive them. Throws `std::runtime_error`.
using OpenCatalog = std::function<const catalog::Catalog&(const std::string& path)>;

// Problems go to `diagnostics`; the result is then not to be used. Without `open_catalog`, naming one is a
// problem.
Settings ParseSettings(const syntax::Source& source, syntax::Diagnostics& diagnostics,
                       const OpenCatalog& open_catalog = {});

// As the flag and the setting spell it.
std::optional<int> ParseIndent(std::string_view text);

}  // namespace oxbow::workspace
