#include "tools/cli/path_arguments.h"

#include <algorithm>

#include "platform/files.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::cli {
namespace {

constexpr std::string_view kWildcards = "*?";

// As in a Unix shell, a wildcard does not match a leading dot. Case is ignored, and `[` is a plain character.
bool FitsWildcards(std::string_view pattern, std::string_view name) {
  if (name.starts_with('.') && !pattern.starts_with('.')) return false;
  std::string glob;
  for (const char byte : syntax::InLowerCase(pattern)) glob.append(byte == '[' ? "\\" : "") += byte;
  return platform::MatchesGlob(glob, syntax::InLowerCase(name));
}

void AddPathsThatFit(const std::string& pattern, std::vector<std::string>& paths) {
  const std::size_t wildcard = pattern.find_first_of(kWildcards);
  if (wildcard == std::string::npos) {
    if (platform::TypeOf(pattern) != platform::FileType::kMissing) paths.push_back(pattern);
    return;
  }
  const std::string folder = syntax::FolderPart(pattern.substr(0, wildcard));
  const std::string listed = folder.empty() ? "./" : folder;
  if (platform::TypeOf(listed) != platform::FileType::kFolder) return;
  const std::size_t end = std::min(pattern.find('/', wildcard), pattern.size());
  platform::ListFolder(listed, [&](std::string_view name, platform::FileType /*unused*/) {
    // A name that holds a wildcard itself, as on a share of another system, cannot be opened.
    if (name.find_first_of(kWildcards) == std::string_view::npos &&
        FitsWildcards(pattern.substr(folder.size(), end - folder.size()), name))
      AddPathsThatFit(folder + std::string(name) + pattern.substr(end), paths);
  });
}

std::string PathOfWord(const std::string& word) {
  std::string path = syntax::WithSlashes(word);
  // PowerShell 5 passes '.\my configs\' with a quote in place of the last `\`. No name can hold a quote.
  if (path.ends_with('"')) path.back() = '/';
  // `C:a.alloy` lies in the current folder of that drive.
  const std::string root(syntax::RootOf(path));
  return root.ends_with(':') ? syntax::PathFrom(platform::RealPath(root), path.substr(root.size())) : path;
}

}  // namespace

std::vector<std::string> ValuesOfWords(const Flag& flag, const std::vector<std::string>& words) {
  const bool takes_many = flag.names == "PATH";
  const bool takes_one = flag.value == "FILE" || syntax::IsOneOf(flag.names, {"PLAN", "--stdin-filename"});
  if (syntax::SystemPathStyle() == syntax::PathStyle::kPosix || !(takes_many || takes_one)) return words;
  std::vector<std::string> values;
  for (const std::string& word : words) {
    const std::string path = PathOfWord(word);
    std::vector<std::string> paths;
    try {
      if (takes_many) AddPathsThatFit(path, paths);
    } catch (const platform::FileError& error) {
      throw platform::FileError(syntax::Printable(path) + ": " + error.what());
    }
    if (paths.empty()) paths.push_back(path);
    std::ranges::sort(paths);
    values.insert(values.end(), paths.begin(), paths.end());
  }
  return values;
}

}  // namespace oxbow::cli
