#include "workspace/outside_uses.h"

#include "syntax/compose.h"
#include "workspace/machine_host.h"

namespace oxbow::workspace {

const OutsideUses::Folder& OutsideUses::Read(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  const auto [known, is_new] = folders_.try_emplace(folder);
  if (!is_new) return known->second;
  const std::optional<std::vector<eval::SourceFile>> files =
      MachineHost().ReadModule(folder.empty() ? "." : folder);
  for (const eval::SourceFile& file : files.value_or(std::vector<eval::SourceFile>())) {
    eval::alloy::Document document(folder + file.path.substr(FolderPart(file.path).size()), file.source);
    if (!document.parsed_cleanly()) continue;
    for (const auto& [name, line] : edit::OpenNames(document))
      known->second.emplace(name, Use{document.path(), line});
  }
  return known->second;
}

edit::FindOutsideUse OutsideUses::Beside(const std::vector<std::string>& paths) {
  return [this,
          own = std::set(paths.begin(), paths.end())](const std::string& name) -> std::optional<std::string> {
    const auto [first, last] = Read(FolderPart(*own.begin())).equal_range(name);
    for (auto use = first; use != last; ++use) {
      if (!own.contains(use->second.path)) return Compose("{}:{}", use->second.path, use->second.line);
    }
    return std::nullopt;
  };
}

}  // namespace oxbow::workspace
