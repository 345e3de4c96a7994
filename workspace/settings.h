// The contents of `.oxbow.toml`.
#pragma once

#include <optional>
#include <string_view>

#include "check/options.h"
#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "workspace/ignore.h"

namespace oxbow::workspace {

inline constexpr std::string_view kSettingsFileName = ".oxbow.toml";

struct Settings {
  printer::Options format;
  IgnoreRules exclude;
  bool embedded = false;                   // Whether a walk takes YAML and Markdown files too.
  bool everywhere = false;                 // As the flag of that name.
  std::optional<syntax::Dialect> dialect;  // Of all Alloy files, whatever their names.
  bool deny_skipped = false;
  check::Options check;
};

// Problems go to `diagnostics`; the result is then not to be used.
Settings ParseSettings(const syntax::Source& source, syntax::Diagnostics& diagnostics);

// As the flag and the setting spell it.
std::optional<int> ParseIndent(std::string_view text);

}  // namespace oxbow::workspace
