#include "workspace/settings.h"

#include <algorithm>
#include <charconv>
#include <memory>
#include <set>
#include <span>
#include <stdexcept>

#include "check/grades.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/typing_slips.h"
#include "syntax/unicode.h"
#include "workspace/settings_keys.h"
#include "workspace/toml.h"
#include "workspace/toml_limit.h"

namespace oxbow::workspace {
namespace {

using syntax::Code;
using syntax::Diagnostic;

class SettingsReader {
 public:
  SettingsReader(const syntax::Source& source, syntax::Diagnostics& diagnostics,
                 const OpenCatalog& open_catalog)
      : text_(source.text()), lines_(text_), diagnostics_(diagnostics), open_catalog_(open_catalog) {}

  Settings Run() {
    Settings settings;
    try {
      root_ = std::make_shared<const toml::table>(toml::parse(text_));
    } catch (const toml::parse_error& error) {
      Report(error.source(), Compose("this is not valid TOML: {}", error.description()),
             syntax::HelpForTypingSlip(text_, RangeOf(error.source()).start));
      return settings;
    }
    Changes changes;
    ReadTable(*root_, "", changes);
    for (const auto& change : changes) change(settings);
    is_in_override_ = true;
    if (const toml::array* overrides = (*root_)["override"].as_array();
        overrides != nullptr && overrides->is_array_of_tables()) {
      for (const toml::node& table : *overrides)
        settings.overrides.push_back(ReadOverride(*table.as_table()));
    }
    return settings;
  }

 private:
  using Changes = std::vector<std::function<void(Settings&)>>;

  void Report(const toml::source_region& place, std::string message, std::string help = {}) {
    diagnostics_.Add(Diagnostic(Code::kSettings, RangeOf(place), std::move(message)).Help(std::move(help)));
  }

  Settings::Override ReadOverride(const toml::table& table) {
    Settings::Override read;
    ReadTable(table, "", read.changes);
    if (const toml::node* files = table.get("files")) {
      ReadPatterns(*files, read.files);
    } else {
      Report(table.source(), "this override is missing `files`",
             R"(name what it is for, as in `files = ["edge/"]`)");
    }
    return read;
  }

  bool Allows(const SettingsKey& key) const {
    return key.scope !=
           (is_in_override_ ? SettingsKey::Scope::kNotInOverride : SettingsKey::Scope::kOnlyInOverride);
  }

  void ReadTable(const toml::table& table, std::string_view table_name, Changes& changes) {
    for (const auto& [name, value] : table) {
      const std::span<const SettingsKey> keys = SettingsKeys();
      const auto key = std::ranges::find_if(keys, [&, written = name.str()](const SettingsKey& known) {
        return known.table == table_name && known.name == written && Allows(known);
      });
      if (Settings trial; key == keys.end()) {
        diagnostics_.Add(ExplainUnknownKey(name, table_name));
      } else if (!key->read(value, trial)) {
        Report(value.source(), Compose("`{}` must be {}", key->name, key->wants));
      } else {
        // The root keeps the node alive.
        changes.emplace_back(
            [root = root_, node = &value, key](Settings& settings) { key->read(*node, settings); });
        if (key->table.empty() && value.is_table()) ReadTable(*value.as_table(), key->name, changes);
        if (key->name == "catalog") ReadCatalog(value, table, changes);
        if (syntax::IsOneOf(key->name, {"ignore", "deny", "warn"})) {
          for (const toml::node& code : *value.as_array()) RequireKnownCode(code);
        }
        if (key->name == "warn") RequireWarnable(*value.as_array(), table["deny"].as_array());
      }
    }
  }

  void ReadCatalog(const toml::node& path, const toml::table& table, Changes& changes) {
    if (table.contains("alloy-version"))
      return Report(path.source(), "`catalog` and `alloy-version` exclude each other",
                    "a catalog describes one build of Alloy");
    if (!open_catalog_) return Report(path.source(), "no catalog can be read here");
    try {
      changes.emplace_back([catalog = &open_catalog_(path.value_or(""))](Settings& settings) {
        settings.check.catalog = catalog;
        settings.check.releases = {};
      });
    } catch (const std::runtime_error& error) {
      Report(path.source(), Compose("this catalog cannot be used: {}", error.what()),
             "a relative path starts from the folder of this file");
    }
  }

  void RequireWarnable(const toml::array& warned, const toml::array* denied) {
    std::set<std::string_view> denied_names;
    for (std::size_t index = 0; denied != nullptr && index < denied->size(); ++index)
      denied_names.insert((*denied)[index].value_or(std::string_view()));
    for (const toml::node& code : warned) {
      const std::string_view name = code.value_or(std::string_view());
      const auto is_fixed = [&](const syntax::CodeInfo& info) {
        return syntax::Covers(name, info.code) && !check::MayBeWarning(info.code);
      };
      if (denied_names.contains(name)) {
        Report(code.source(), syntax::Cite(name) + " is in both `deny` and `warn`", "remove one of them");
      } else if (std::ranges::any_of(syntax::AllCodes(), is_fixed)) {
        Report(code.source(),
               syntax::Cite(name) + " cannot be a warning: after it, the rest of a file is not checked",
               "to leave such files out, name them in `exclude`");
      }
    }
  }

  void RequireKnownCode(const toml::node& code) {
    const std::string_view name = code.value_or("");
    if (syntax::IsCodeOrKind(name)) return;
    const std::optional<std::string_view> nearest = syntax::NearestName(name, syntax::CodesAndKinds());
    diagnostics_.Add(
        Diagnostic(Code::kSettings, RangeOf(code.source()), "unknown diagnostic code " + syntax::Cite(name))
            .Help(nearest ? Compose("did you mean `{}`?", *nearest)
                          : "a diagnostic shows its code in brackets, as in `warning[unused]`"));
  }

  std::string WhereItBelongs(const SettingsKey& key) const {
    if (!key.table.empty())
      return Compose("it belongs under `[{}{}]`", is_in_override_ ? "override." : "", key.table);
    const bool belongs_to_override =
        key.scope == SettingsKey::Scope::kOnlyInOverride || (is_in_override_ && Allows(key));
    return belongs_to_override ? "it belongs directly under `[[override]]`" : "move it above the first table";
  }

  Diagnostic ExplainUnknownKey(const toml::key& name, std::string_view table_name) const {
    Diagnostic diagnostic(Code::kSettings, RangeOf(name.source()),
                          "unknown setting " + syntax::Cite(name.str()));
    std::vector<std::string_view> known;
    for (const SettingsKey& key : SettingsKeys()) {
      if (key.table == table_name && Allows(key)) known.push_back(key.name);
      if (key.name == name.str()) return std::move(diagnostic).Help(WhereItBelongs(key));
    }
    const std::optional<std::string_view> nearest = syntax::NearestName(name.str(), known);
    if (nearest) return std::move(diagnostic).Help(Compose("did you mean `{}`?", *nearest));
    diagnostic.help = "the settings are";
    for (const std::string_view key : known)
      diagnostic.help += Compose("{} `{}`", key == known.front() ? "" : ",", key);
    return diagnostic;
  }

  // toml++ counts columns in characters, after any byte order mark.
  std::uint32_t OffsetOf(toml::source_position position) const {
    const std::uint32_t last_line = lines_.PositionOf(static_cast<std::uint32_t>(text_.size())).line;
    const syntax::Range line = lines_.LineRange(std::clamp<std::uint32_t>(position.line, 1, last_line));
    const bool after_mark = line.start == 0 && text_.starts_with(syntax::kByteOrderMark);
    std::uint32_t offset = line.start;
    for (std::uint32_t column = after_mark ? 0 : 1; column < position.column && offset < line.end; ++column) {
      offset += syntax::FirstCharacter(text_.substr(offset)).size;
    }
    return offset;
  }

  syntax::Range RangeOf(const toml::source_region& region) const {
    const std::uint32_t start = OffsetOf(region.begin);
    return {start, std::max(start, OffsetOf(region.end))};
  }

  std::string_view text_;
  syntax::LineIndex lines_;
  syntax::Diagnostics& diagnostics_;
  const OpenCatalog& open_catalog_;
  std::shared_ptr<const toml::table> root_;
  bool is_in_override_ = false;
};

}  // namespace

std::vector<bool> Settings::OverridesOf(std::string_view path) const {
  std::vector<bool> chosen;
  chosen.reserve(overrides.size());
  for (const Override& each : overrides) chosen.push_back(each.files.NamesFileOrFolderOf(path));
  return chosen;
}

Settings Settings::With(const std::vector<bool>& chosen) const {
  Settings result = *this;
  result.overrides.clear();
  for (std::size_t index = 0; index < overrides.size(); ++index) {
    if (!chosen[index]) continue;
    for (const auto& change : overrides[index].changes) change(result);
  }
  return result;
}

Settings ParseSettings(const syntax::Source& source, syntax::Diagnostics& diagnostics,
                       const OpenCatalog& open_catalog) {
  for (const auto diagnose : {syntax::DiagnoseNonText, syntax::DiagnoseInvalidUtf8, DiagnoseTooManyKeys}) {
    if (std::optional<Diagnostic> problem = diagnose(source.text())) {
      diagnostics.Add(std::move(*problem));
      return {};
    }
  }
  return SettingsReader(source, diagnostics, open_catalog).Run();
}

std::optional<int> ParseIndent(std::string_view text) {
  if (text == "tab") return printer::kIndentWithTabs;
  int spaces = 0;
  const char* const end = text.data() + text.size();
  const bool whole = std::from_chars(text.data(), end, spaces).ptr == end;
  return whole && spaces >= 1 && spaces <= printer::kMaxIndent ? std::optional(spaces) : std::nullopt;
}

}  // namespace oxbow::workspace
