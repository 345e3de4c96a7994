#include "workspace/outside_uses.h"

#include "syntax/compose.h"
#include "syntax/strings.h"
#include "workspace/discovery.h"
#include "workspace/machine_host.h"

namespace oxbow::workspace {

const OutsideUses::Uses& OutsideUses::Read(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  const auto [known, is_new] = folders_.try_emplace(folder);
  if (!is_new) return known->second;
  const std::optional<std::vector<eval::SourceFile>> files =
      FileHost().ReadModule(folder.empty() ? "." : folder);
  for (const eval::SourceFile& file : files.value_or(std::vector<eval::SourceFile>())) {
    eval::alloy::Document document(folder + std::string(syntax::FileNameOf(file.path)), file.source);

    for (const auto& [name, token] : edit::OpenNames(document))
      known->second.emplace(name, Use{document.path(), token.line()});
  }
  return known->second;
}

edit::FindOutsideUse OutsideUses::Beside(const std::vector<std::string>& paths) {
  return [this, paths,
          own = std::set<std::string>()](const std::string& name) mutable -> std::optional<std::string> {
    const auto [first, last] = Read(syntax::FolderPart(paths.front())).equal_range(name);
    if (first != last && own.empty()) std::ranges::transform(paths, std::inserter(own, own.end()), RealPath);
    for (auto use = first; use != last; ++use) {
      if (!own.contains(RealPath(use->second.path)))
        return Compose("{}:{}", use->second.path, use->second.line);
    }
    return std::nullopt;
  };
}

}  // namespace oxbow::workspace
