#include "workspace/reporting.h"

#include "model/secrets.h"
#include "workspace/document.h"
#include "workspace/recognition.h"

namespace oxbow::workspace {

std::string RenderWithoutSecrets(const syntax::Diagnostics& diagnostics, const std::string& path,
                                 const syntax::Source& source, syntax::Colour colour,
                                 const catalog::Catalog* catalog) {
  if (diagnostics.empty()) return {};
  // `--lang` may have said that it is Alloy, whatever its name.
  const Document document(
      path, source, StartsWithBlock(source.text()) ? std::optional(syntax::Language::kAlloy) : std::nullopt);
  std::vector<syntax::Range> secrets;
  for (const Region& region : document.regions()) {
    if (region.language() != syntax::Language::kAlloy) continue;
    for (const syntax::Range secret :
         model::FindSecretStrings({path, region.source()}, eval::World(),
                                  catalog != nullptr ? *catalog : catalog::Catalog::BuiltIn()))
      secrets.push_back(region.ToHost(secret));
  }
  return Render(diagnostics, path, source, colour, secrets);
}

}  // namespace oxbow::workspace
