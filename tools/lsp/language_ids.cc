#include "tools/lsp/language_ids.h"

#include "syntax/strings.h"
#include "syntax/templates/recognition.h"
#include "workspace/recognition.h"

namespace oxbow::lsp {
namespace {

using syntax::Language;

// Empty unless the language is a host's.
std::string_view HostExtensionOf(std::string_view language_id) {
  if (language_id == "markdown") return ".md";
  return language_id.starts_with("yaml") || syntax::HasWord("helm dockercompose", language_id) ? ".yaml" : "";
}

// Editors call every `.tpl` file `helm`, whether it renders Alloy, YAML or a README.
bool IsTemplateOfConfig(std::string_view path, std::string_view text) {
  const std::optional<std::string_view> rendered = syntax::templates::RenderedName(path);
  if (!rendered) return false;
  if (syntax::HasWord(".alloy .river .yaml .yml", syntax::ExtensionOf(*rendered))) return true;
  // A chart's partial holds only definitions, and any of them may be Alloy.
  const bool is_partial = path.substr(path.rfind('/') + 1).starts_with('_');
  return is_partial ? workspace::HoldsComponent(text) : workspace::StartsWithComponent(text);
}

}  // namespace

// The editor's word on the language counts as `--lang` does. A file may have no extension yet.
workspace::Document ReadDocument(const OpenFile& file, syntax::Source text,
                                 std::optional<syntax::Dialect> dialect) {
  const std::string_view id = file.language_id;
  std::optional<Language> language;
  if (syntax::HasWord("alloy grafana-alloy river", id)) language = Language::kAlloy;
  if (syntax::HasWord("bloblang blobl", id)) language = Language::kBloblang;
  std::string name = file.path;
  const std::string_view extension = HostExtensionOf(id);
  if (!extension.empty() && !IsTemplateOfConfig(name, text.text())) name += extension;
  return {name, std::move(text), language, workspace::Document::Templates::kSkip, dialect};
}

}  // namespace oxbow::lsp
