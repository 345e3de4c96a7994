#include "workspace/settings.h"

#include <algorithm>
#include <charconv>
#include <span>

#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "syntax/templates/recognition.h"
#include "syntax/unicode.h"
#include "workspace/toml.h"
#include "workspace/toml_limit.h"

namespace oxbow::workspace {
namespace {

std::optional<printer::LineEnding> ParseLineEnding(std::string_view text) {
  if (text == "lf") return printer::LineEnding::kLf;
  if (text == "crlf") return printer::LineEnding::kCrlf;
  if (text == "keep") return printer::LineEnding::kKeep;
  return std::nullopt;
}

using syntax::Code;
using syntax::Diagnostic;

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
  if (!IsListOfStrings(value)) return false;
  for (const toml::node& item : *value.as_array()) {
    const std::string_view pattern = item.value_or("");
    settings.exclude.Add(pattern.starts_with("./") ? pattern.substr(1) : pattern);
  }
  return true;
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

bool IsTable(const toml::node& value, Settings& /*unused*/) { return value.is_table(); }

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
    settings.check.releases = catalog::Releases::ParseList(list);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

struct Key {
  std::string_view table;
  std::string_view name;
  std::string_view wants;
  bool (*read)(const toml::node&, Settings&);  // False if the value is not what the key wants.
};

constexpr Key kKeys[] = {
    {"", "indent", R"("tab", or a number of spaces from 1 to 16)", ReadIndent},
    {"", "line-ending", R"("lf", "crlf" or "keep")", ReadLineEnding},
    {"", "exclude", R"(a list of patterns, such as ["vendor/"])", ReadExclude},
    {"", "embedded", "true or false", ReadEmbedded},
    {"", "everywhere", "true or false", ReadEverywhere},
    {"", "template", R"("jinja", "go", "terraform", "envsubst" or "none")", ReadTemplate},
    {"", "deny-skipped", "true or false", ReadDenySkipped},
    {"", "check", "a table", IsTable},
    {"check", "stability", R"("generally-available", "public-preview" or "experimental")", ReadStability},
    {"check", "alloy-version", R"(a release in quotes, from "1.0" to "1.18" or "main", or a list of them)",
     ReadAlloyVersion},
    {"check", "community", "true or false", ReadCommunity},
    {"check", "ignore", "a list of diagnostic codes", ReadIgnore},
};

class SettingsReader {
 public:
  SettingsReader(const syntax::Source& source, syntax::Diagnostics& diagnostics)
      : text_(source.text()), lines_(text_), diagnostics_(diagnostics) {}

  Settings Run() {
    try {
      ReadTable(toml::parse(text_), "");
    } catch (const toml::parse_error& error) {
      diagnostics_.Add({Code::kSettings, RangeOf(error.source()),
                        Compose("this is not valid TOML: {}", error.description())});
    }
    return std::move(settings_);
  }

 private:
  void ReadTable(const toml::table& table, std::string_view table_name) {
    for (const auto& [name, value] : table) {
      const Key* key = std::ranges::find_if(kKeys, [&, written = name.str()](const Key& known) {
        return known.table == table_name && known.name == written;
      });
      if (key == std::end(kKeys)) {
        diagnostics_.Add(ExplainUnknownKey(name, table_name));
      } else if (!key->read(value, settings_)) {
        diagnostics_.Add(
            {Code::kSettings, RangeOf(value.source()), Compose("`{}` must be {}", key->name, key->wants)});
      } else if (const toml::table* inner = value.as_table()) {
        ReadTable(*inner, key->name);
      } else if (key->read == ReadIgnore) {
        for (const toml::node& code : *value.as_array()) RequireKnownCode(code);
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

  Diagnostic ExplainUnknownKey(const toml::key& name, std::string_view table_name) const {
    Diagnostic diagnostic(Code::kSettings, RangeOf(name.source()),
                          "unknown setting " + syntax::Cite(name.str()));
    std::vector<std::string_view> known;
    for (const Key& key : kKeys) {
      if (key.table == table_name) known.push_back(key.name);
      if (key.name != name.str()) continue;
      return std::move(diagnostic)
          .Help(key.table.empty() ? "move it above the first table"
                                  : Compose("it belongs under `[{}]`", key.table));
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
  Settings settings_;
};

}  // namespace

Settings ParseSettings(const syntax::Source& source, syntax::Diagnostics& diagnostics) {
  for (const auto diagnose : {syntax::DiagnoseNonText, syntax::DiagnoseInvalidUtf8, DiagnoseTooManyKeys}) {
    if (std::optional<Diagnostic> problem = diagnose(source.text())) {
      diagnostics.Add(std::move(*problem));
      return {};
    }
  }
  return SettingsReader(source, diagnostics).Run();
}

std::optional<int> ParseIndent(std::string_view text) {
  if (text == "tab") return printer::kIndentWithTabs;
  int spaces = 0;
  const char* const end = text.data() + text.size();
  const bool whole = std::from_chars(text.data(), end, spaces).ptr == end;
  return whole && spaces >= 1 && spaces <= printer::kMaxIndent ? std::optional(spaces) : std::nullopt;
}

}  // namespace oxbow::workspace
