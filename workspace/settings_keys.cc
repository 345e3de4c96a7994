#include "workspace/settings_keys.h"

#include <algorithm>
#include <stdexcept>

#include "check/grades.h"
#include "syntax/bloblang/spelling.h"
#include "syntax/templates/recognition.h"

namespace oxbow::workspace {
namespace {

std::optional<printer::LineEnding> ParseLineEnding(std::string_view text) {
  if (text == "lf") return printer::LineEnding::kLf;
  if (text == "crlf") return printer::LineEnding::kCrlf;
  if (text == "keep") return printer::LineEnding::kKeep;
  return std::nullopt;
}

bool IsListOfStrings(const toml::node& value) {
  const toml::array* list = value.as_array();
  return list != nullptr && (list->empty() || list->is_homogeneous(toml::node_type::string));
}

bool ReadIndent(const toml::node& value, Settings& settings) {
  const std::optional<int> indent =
      ParseIndent(value.is_integer() ? std::to_string(value.value_or(std::int64_t{0})) : value.value_or(""));
  settings.format.indent = indent.value_or(printer::kUsualIndent);
  return indent.has_value();
}

bool ReadLineEnding(const toml::node& value, Settings& settings) {
  const std::optional<printer::LineEnding> line_ending = ParseLineEnding(value.value_or(""));
  settings.format.line_ending = line_ending.value_or(printer::LineEnding::kLf);
  return line_ending.has_value();
}

bool ReadExclude(const toml::node& value, Settings& settings) {
  return ReadPatterns(value, settings.exclude);
}

bool IsFileList(const toml::node& value, Settings& /*unused*/) {
  return IsListOfStrings(value) && !value.as_array()->empty();
}

bool ReadFormat(const toml::node& value, Settings& settings) {
  settings.is_formatted = value.value_or(true);
  return value.is_boolean();
}

bool IsListOfTables(const toml::node& value, Settings& /*unused*/) {
  return value.is_array_of_tables() || (value.is_array() && value.as_array()->empty());
}

bool ReadEmbedded(const toml::node& value, Settings& settings) {
  settings.embedded = value.value_or(false);
  return value.is_boolean();
}

bool ReadEverywhere(const toml::node& value, Settings& settings) {
  settings.everywhere = value.value_or(false);
  return value.is_boolean();
}

bool ReadTemplate(const toml::node& value, Settings& settings) {
  const auto& names = syntax::templates::kDialectNames;
  const auto* found = std::ranges::find(names, value.value_or(std::string_view()));
  if (found != std::end(names)) settings.dialect = static_cast<syntax::Dialect>(found - std::begin(names));
  return found != std::end(names);
}

bool ReadDenySkipped(const toml::node& value, Settings& settings) {
  settings.deny_skipped = value.value_or(false);
  return value.is_boolean();
}

bool ReadStability(const toml::node& value, Settings& settings) {
  const std::optional<check::StabilityLevel> level = check::ParseStabilityLevel(value.value_or(""));
  if (level) settings.check.stability = *level;
  return level.has_value();
}

bool ReadCommunity(const toml::node& value, Settings& settings) {
  settings.check.community = value.value_or(false);
  return value.is_boolean();
}

bool ReadIgnore(const toml::node& value, Settings& settings) {
  if (!IsListOfStrings(value)) return false;
  settings.check.ignore.clear();
  for (const toml::node& item : *value.as_array()) settings.check.ignore.emplace_back(item.value_or(""));
  return true;
}

bool ReadAlloyVersion(const toml::node& value, Settings& settings) {
  std::string list = value.value_or("");
  if (IsListOfStrings(value)) {
    for (const toml::node& item : *value.as_array())
      list += (list.empty() ? "" : ",") + item.value_or(std::string());
  }
  try {
    settings.check.Retarget(catalog::Releases::ParseList(list));
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

// Each table that is read makes the grades before it rank lower.
bool StartCheckTable(const toml::node& value, Settings& settings) {
  for (check::Grade& grade : settings.check.grades) --grade.rank;
  return value.is_table();
}

template <syntax::Severity kSeverity>
bool ReadGrades(const toml::node& value, Settings& settings) {
  if (!IsListOfStrings(value)) return false;
  std::erase_if(settings.check.grades, [](const check::Grade& grade) { return grade.severity == kSeverity; });
  for (const toml::node& item : *value.as_array())
    settings.check.grades.push_back({item.value_or(""), kSeverity});
  return true;
}

bool ReadEnvironment(const toml::node& value, Settings& settings) {
  if (!value.is_table()) return false;
  for (const auto& [name, text] : *value.as_table()) {
    if (!text.is_string()) return false;
    settings.check.environment[std::string(name.str())] = text.value_or("");
  }
  return true;
}

bool ReadFragment(const toml::node& value, Settings& settings) {
  settings.check.extent = value.value_or(false) ? check::Extent::kFragment : check::Extent::kWhole;
  return value.is_boolean();
}

bool IsTable(const toml::node& value, Settings& /*unused*/) { return value.is_table(); }

bool IsString(const toml::node& value, Settings& /*unused*/) { return value.is_string(); }

bool ReadDialect(const toml::node& value, Settings& settings) {
  const std::optional<syntax::bloblang::Dialect> dialect = syntax::bloblang::ParseDialect(value.value_or(""));
  if (dialect) settings.format.dialect = settings.check.bloblang.vocabulary.dialect = *dialect;
  return dialect.has_value();
}

bool ReadPlugins(const toml::node& value, Settings& settings) {
  if (!IsListOfStrings(value)) return false;
  std::vector<std::string>& plugins = settings.check.bloblang.vocabulary.plugins;
  plugins.clear();
  for (const toml::node& item : *value.as_array()) plugins.emplace_back(item.value_or(""));
  return std::ranges::all_of(plugins, [](std::string_view name) {
    return !name.empty() && syntax::bloblang::IsLowerCaseName(name);
  });
}

constexpr SettingsKey kSettingsKeys[] = {
    {"", "indent", R"("tab", or a number of spaces from 1 to 16)", ReadIndent},
    {"", "line-ending", R"("lf", "crlf" or "keep")", ReadLineEnding},
    {"", "exclude", R"(a list of patterns, such as ["vendor/"])", ReadExclude,
     SettingsKey::Scope::kNotInOverride},
    {"", "embedded", "true or false", ReadEmbedded},
    {"", "everywhere", "true or false", ReadEverywhere},
    {"", "template", R"("jinja", "go", "terraform", "envsubst" or "none")", ReadTemplate},
    {"", "deny-skipped", "true or false", ReadDenySkipped, SettingsKey::Scope::kNotInOverride},
    {"", "override", "tables, each headed `[[override]]`", IsListOfTables,
     SettingsKey::Scope::kNotInOverride},
    {"", "files", R"(a list of patterns, such as ["edge/"])", IsFileList,
     SettingsKey::Scope::kOnlyInOverride},
    {"", "format", "true or false", ReadFormat, SettingsKey::Scope::kOnlyInOverride},
    {"", "check", "a table", StartCheckTable},
    {"check", "stability", R"("generally-available", "public-preview" or "experimental")", ReadStability},
    {"check", "alloy-version", R"(a release in quotes, from "1.0" to "1.18" or "main", or a list of them)",
     ReadAlloyVersion},
    {"check", "community", "true or false", ReadCommunity},
    {"check", "ignore", "a list of diagnostic codes", ReadIgnore},
    {"check", "deny", "a list of diagnostic codes", ReadGrades<syntax::Severity::kError>},
    {"check", "warn", "a list of diagnostic codes", ReadGrades<syntax::Severity::kWarning>},
    {"check", "catalog", "the path of a catalog, in quotes", IsString},
    {"check", "env", R"(a table of strings, such as { REGION = "eu" })", ReadEnvironment},
    {"check", "fragment", "true or false", ReadFragment},
    {"", "bloblang", "a table", IsTable},
    {"bloblang", "dialect", R"("benthos", "connect" or "bento")", ReadDialect},
    {"bloblang", "plugins", R"(a list of the names of functions and methods, such as ["my_lookup"])",
     ReadPlugins},
};

}  // namespace

std::span<const SettingsKey> SettingsKeys() { return kSettingsKeys; }

bool ReadPatterns(const toml::node& value, IgnoreRules& rules) {
  if (!IsListOfStrings(value)) return false;
  for (const toml::node& item : *value.as_array()) {
    const std::string_view pattern = item.value_or("");
    rules.Add(pattern.starts_with("./") ? pattern.substr(1) : pattern);
  }
  return true;
}

}  // namespace oxbow::workspace
