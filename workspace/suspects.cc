#include "workspace/suspects.h"

#include <algorithm>
#include <optional>

#include "syntax/strings.h"
#include "workspace/document.h"
#include "workspace/parallel.h"
#include "workspace/read.h"
#include "workspace/recognition.h"

namespace oxbow::workspace {
namespace {

constexpr std::string_view kTemplateExtensions =
    ".j2 .jinja .jinja2 .tpl .tmpl .template .gotmpl .tftpl .erb";
constexpr std::string_view kGeneralExtensions = ".hcl .conf .cfg .config";
constexpr std::string_view kLeftoverExtensions =
    ".bak .old .orig .rej .swp .swo .tmp .diff .patch .snap .golden";

// More than any real config that has a foreign name, and less than a program that is called `alloy`.
constexpr std::size_t kLargestSuspect = std::size_t{8} << 20;

// As `config.alloy.j2` does.
bool HasInnerExtension(std::string_view lower_name) {
  return IsConfigName(lower_name.substr(0, lower_name.rfind('.')));
}

// Reading YAML costs far more than this search, and most of a repository's has none of these words.
bool MayHoldRegion(std::string_view host) {
  constexpr std::string_view kWords[] = {"alloy",       "Alloy",   "river",    "River",   "extraConfig",
                                         "configMap:",  "mapping", "mutation", "loblang", "_map",
                                         "check:",      "${!",     ".blobl",   "input:",  "output:",
                                         "processors:", "label:",  "stage.",   "rule {"};
  return std::ranges::any_of(
             kWords, [&](std::string_view word) { return host.find(word) != std::string_view::npos; }) ||
         HoldsComponent(host);
}

std::optional<Skip> Examine(const std::string& path, bool wants_mappings) {
  const std::string name = syntax::InLowerCase(syntax::FileNameOf(path));
  const Skip::Reason unknown_name = syntax::HasWord(kTemplateExtensions, syntax::ExtensionOf(name))
                                        ? Skip::Reason::kTemplate
                                        : Skip::Reason::kName;
  const bool is_mapping = name.find(".blobl") != std::string::npos;
  if (is_mapping && !wants_mappings) return std::nullopt;
  if (IsConfigName(name) || (is_mapping && HasInnerExtension(name))) return Skip{unknown_name, path};

  Reader reader(path);
  if (reader.size() > kLargestSuspect) return std::nullopt;
  const syntax::Source source = reader.ReadAll();
  if (!IsHostName(name)) {
    const bool is_named_template = unknown_name == Skip::Reason::kTemplate && HasInnerExtension(name);
    return is_named_template || HoldsComponent(source.text()) ? std::optional(Skip{unknown_name, path})
                                                              : std::nullopt;
  }
  if (!MayHoldRegion(source.text())) return std::nullopt;
  const Document host(path, source, {}, Document::Templates::kSkip);
  const Reading reading = host.Tally(wants_mappings);
  const bool holds_config =
      reading.configs > 0 || !reading.skips.empty() || (host.is_broken() && SeemsToHoldRegion(source.text()));
  return holds_config ? std::optional(Skip{
                            name.ends_with(".tf") ? Skip::Reason::kTerraform : Skip::Reason::kHost, path})
                      : std::nullopt;
}

}  // namespace

bool IsConfigName(std::string_view name) {
  return name.ends_with(".alloy") || name.ends_with(".river") || name.ends_with(".rvr") ||
         name.ends_with(".blobl") || name.ends_with(".bloblang");
}

bool IsSuspectName(std::string_view name) {
  const std::string lower = syntax::InLowerCase(name);
  const std::string extension = syntax::ExtensionOf(lower);
  if (extension.empty()) return lower.find("alloy") != std::string::npos;
  if (extension.ends_with('~') || syntax::HasWord(kLeftoverExtensions, extension)) return false;
  return IsConfigName(lower) || HasInnerExtension(lower) || IsHostName(lower) ||
         syntax::HasWord(kTemplateExtensions, extension) || syntax::HasWord(kGeneralExtensions, extension);
}

std::vector<Skip> FindConfigsAmong(std::span<const std::string> paths, bool wants_mappings,
                                   unsigned threads) {
  std::vector<std::optional<Skip>> examined(paths.size());
  const auto work = [&](std::size_t index) {
    try {
      examined[index] = Examine(paths[index], wants_mappings);
    } catch (const FileError&) {
      if (HasInnerExtension(paths[index])) examined[index] = Skip{Skip::Reason::kName, paths[index]};
    }
  };
  std::vector<Skip> skips;
  RunInOrder(paths.size(), threads, work, [&](std::size_t index) {
    if (examined[index]) skips.push_back(std::move(*examined[index]));
  });
  return skips;
}

}  // namespace oxbow::workspace
