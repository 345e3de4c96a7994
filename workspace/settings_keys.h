// The keys of `.oxbow.toml`: what each takes, and what it sets.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "workspace/settings.h"
#include "workspace/toml.h"

namespace oxbow::workspace {

struct SettingsKey {
  enum class Scope : std::uint8_t { kAnywhere, kNotInOverride, kOnlyInOverride };

  std::string_view table;
  std::string_view name;
  std::string_view wants;
  bool (*read)(const toml::node&, Settings&);  // False if the value is not what the key wants.
  Scope scope = Scope::kAnywhere;
};

std::span<const SettingsKey> SettingsKeys();

// False unless `value` is a list of strings.
bool ReadPatterns(const toml::node& value, IgnoreRules& rules);

}  // namespace oxbow::workspace
