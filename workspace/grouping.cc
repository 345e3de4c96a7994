#include "workspace/grouping.h"

#include <map>
#include <set>

#include "model/imports.h"
#include "syntax/templates/recognition.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {

std::vector<std::vector<std::size_t>> GroupIntoConfigs(std::span<const Input> inputs) {
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::pair<const Folder*, std::string>, std::size_t> known;
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const Input& input = inputs[index];
    const bool is_walked = input.origin == Input::Origin::kWalked;
    // Which of a folder's templates are rendered together is not known.
    if ((is_walked && syntax::templates::RenderedName(input.path)) || IsHost(input) ||
        input.settings == nullptr || LanguageOf(input) != syntax::Language::kAlloy) {
      groups.push_back({index});
      continue;
    }
    const std::string extension = is_walked ? input.path.substr(input.path.rfind('.')) : "";
    const auto [group, is_new] = known.try_emplace({input.walked_folder, extension}, groups.size());
    if (is_new) groups.emplace_back();
    groups[group->second].push_back(index);
  }
  return groups;
}

std::vector<std::string> FoldersOfConfigs(std::span<const Input> inputs) {
  std::set<std::string> folders;
  for (const Input& input : inputs) {
    if (input.path.ends_with(".alloy")) folders.insert(model::FolderOf(input.path));
  }
  return {folders.begin(), folders.end()};
}

}  // namespace oxbow::workspace
