#include "workspace/outside_uses.h"

#include <ranges>

#include "syntax/compose.h"
#include "syntax/strings.h"
#include "workspace/discovery.h"
#include "workspace/machine_world.h"

namespace oxbow::workspace {

const OutsideUses::Uses& OutsideUses::Read(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  const auto [known, is_new] = folders_.try_emplace(folder);
  if (!is_new) return known->second;
  const std::optional<std::vector<eval::SourceFile>> files =
      FileWorld().ReadModule(folder.empty() ? "." : folder);
  for (const eval::SourceFile& file : files.value_or(std::vector<eval::SourceFile>())) {
    model::File document(folder + std::string(syntax::FileNameOf(file.path)), file.source);

    if (std::string why = WhyUnreadable(file); !why.empty()) {
      known->second.emplace(kAnyName, Use{document.path(), 0, std::move(why)});
      continue;
    }
    for (const auto& [name, token] : edit::OpenNames(document))
      known->second.emplace(name, Use{document.path(), token.line()});
  }
  return known->second;
}

edit::FindOutsideUse OutsideUses::Beside(const std::vector<std::string>& paths) {
  return [this, paths,
          own = std::set<std::string>()](const std::string& name) mutable -> std::optional<edit::OutsideUse> {
    for (const std::string& key : {name, std::string(kAnyName)}) {
      const auto [first, last] = Read(syntax::FolderPart(paths.front())).equal_range(key);
      if (first != last && own.empty())
        std::ranges::transform(paths, std::inserter(own, own.end()), RealPath);
      for (const auto& [path, line, read_error] : std::ranges::subrange(first, last) | std::views::values) {
        if (!own.contains(RealPath(path)))
          return edit::OutsideUse{read_error.empty() ? Compose("{}:{}", path, line) : path, read_error};
      }
    }
    return std::nullopt;
  };
}

}  // namespace oxbow::workspace
