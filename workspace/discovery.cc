#include "workspace/discovery.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>

#include "workspace/document.h"
#include "workspace/file_error.h"

namespace oxbow::workspace {
namespace {

namespace fs = std::filesystem;
using Origin = Input::Origin;

bool IsConfigName(std::string_view name) {
  return name.ends_with(".alloy") || name.ends_with(".river") || name.ends_with(".rvr") ||
         name.ends_with(".blobl");
}

std::string AsFolder(std::string path) {
  if (!path.ends_with('/')) path += '/';
  return path;
}

struct Entry {
  std::string name;
  unsigned char type;
};

struct Listing {
  std::vector<Entry> entries;
  Folder::Contents contents{false, false, false};
};

Listing List(const std::string& path) {
  const auto close = [](DIR* open) { closedir(open); };
  const std::unique_ptr<DIR, decltype(close)> folder(opendir(path.c_str()), close);
  if (!folder) throw FileError::FromErrno("cannot list");
  Listing listing;
  errno = 0;
  while (const dirent* entry = readdir(folder.get())) {
    const std::string_view name = entry->d_name;
    listing.contents.settings = listing.contents.settings || name == kSettingsFileName;
    listing.contents.gitignore = listing.contents.gitignore || name == ".gitignore";
    listing.contents.git = listing.contents.git || name == ".git";
    if (entry->d_type != DT_REG || IsConfigName(name) || IsHostName(name))
      listing.entries.push_back({std::string(name), entry->d_type});
  }
  if (errno != 0) throw FileError::FromErrno("cannot list");
  // In path order, which compares a folder's name with its slash.
  for (Entry& entry : listing.entries) {
    struct stat status{};
    if (entry.type == DT_UNKNOWN && lstat((path + entry.name).c_str(), &status) == 0)
      entry.type = IFTODT(status.st_mode);
    if (entry.type == DT_DIR) entry.name += '/';
  }
  std::ranges::sort(listing.entries, {}, &Entry::name);
  return listing;
}

class Finder {
 public:
  Finder(Folders& folders, Search search) : folders_(folders), search_(search) {}

  void AddStandardInput(const std::string& name) { Add(name, Origin::kStandardInput, FolderHolding(name)); }

  void AddPath(const std::string& path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0 || !S_ISDIR(status.st_mode)) {
      Add(path, Origin::kNamed, FolderHolding(path));
      return;
    }
    found_.any_folder = true;
    Walk(AsFolder(path) == "./" ? "" : AsFolder(path), AsFolder(RealPath(path)), true);
  }

  Discovery Finish(bool several_paths) {
    std::vector<Input>& inputs = found_.inputs;
    if (several_paths) std::ranges::stable_sort(inputs, {}, &Input::path);
    if (several_paths || met_link_) DropRepeats();
    return std::move(found_);
  }

 private:
  const Folder& FolderHolding(const std::string& path) {
    return folders_.At(AsFolder(RealPath(fs::path(path).parent_path())));
  }

  void Add(std::string path, Origin origin, const Folder& folder) {
    found_.inputs.push_back({std::move(path), origin, &folder.settings(), {}});
  }

  void Walk(const std::string& shown, const std::string& absolute, bool is_named) {
    Listing listing;
    try {
      listing = List(absolute);
    } catch (const FileError& error) {
      found_.inputs.push_back({shown.empty() ? "." : shown, Origin::kWalked, nullptr, error.what()});
      return;
    }
    const Folder& folder = folders_.At(absolute, listing.contents);
    for (const auto& [name, type] : listing.entries) {
      if (type == DT_DIR) {
        const bool skipped = name.starts_with('.') || folder.Ignores(name.substr(0, name.size() - 1), true);
        if (!skipped) Walk(shown + name, absolute + name, false);
      } else if (Takes(name, folder) && (type == DT_REG || IsLinkToFile(absolute + name)) &&
                 ((search_.whole_folders && is_named && name.ends_with(".alloy")) ||
                  !folder.Ignores(name, false))) {
        met_link_ = met_link_ || type == DT_LNK;
        found_.inputs.push_back({shown + name, Origin::kWalked, &folder.settings(), {}, &folder, is_named});
      }
    }
  }

  bool Takes(std::string_view name, const Folder& folder) const {
    return IsConfigName(name) || (IsHostName(name) && (search_.embedded || folder.settings().embedded));
  }

  static bool IsLinkToFile(const std::string& path) {
    struct stat status{};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  }

  // A file that is reached twice is worked on once: by the path that names it, else by its own name.
  void DropRepeats() {
    struct Candidate {
      int rank;
      std::size_t index;
    };
    std::vector<Input>& inputs = found_.inputs;
    std::map<std::pair<const Folder*, std::string>, Candidate> best;
    for (std::size_t index = 0; index < inputs.size(); ++index) {
      const Input& input = inputs[index];
      std::error_code ignored;
      const Candidate candidate{input.origin != Origin::kWalked       ? 0
                                : fs::is_symlink(input.path, ignored) ? 3
                                : input.is_in_named_folder            ? 1
                                                                      : 2,
                                index};
      const auto [known, is_new] =
          best.try_emplace({search_.whole_folders ? input.walked_folder : nullptr,
                            input.origin == Origin::kStandardInput ? "-" : RealPath(input.path)},
                           candidate);
      if (candidate.rank < known->second.rank) known->second = candidate;
    }
    std::vector<bool> kept(inputs.size());
    for (const auto& [path, candidate] : best) kept[candidate.index] = true;
    std::vector<Input> unique;
    for (std::size_t index = 0; index < inputs.size(); ++index) {
      if (kept[index]) unique.push_back(std::move(inputs[index]));
    }
    inputs = std::move(unique);
  }

  Folders& folders_;
  Search search_;
  Discovery found_;
  bool met_link_ = false;
};

}  // namespace

Discovery Discover(std::span<const std::string> paths, const std::string& stdin_name, Folders& folders,
                   Search search) {
  Finder finder(folders, search);
  if (paths.empty()) finder.AddStandardInput(stdin_name);
  for (const std::string& path : paths) {
    if (path == "-") {
      finder.AddStandardInput(stdin_name);
    } else {
      finder.AddPath(path);
    }
  }
  return finder.Finish(paths.size() > 1);
}

Settings SettingsFor(const std::string& path) {
  Folders folders;
  return *Discover({}, path, folders, {}).inputs.front().settings;
}

std::string RealPath(const std::string& path) {
  std::error_code error;
  const fs::path here = fs::current_path(error);
  if (path.empty() && !error) return here.string();
  const fs::path resolved = fs::weakly_canonical(here / path, error);
  return error || !resolved.is_absolute() ? (fs::path("/") / here / path).lexically_normal().string()
                                          : resolved.string();
}

Reader Open(const Input& input) {
  if (!input.error.empty()) throw FileError(input.error);
  return input.origin == Origin::kStandardInput ? Reader::OfStandardInput() : Reader(input.path);
}

std::string PathForPatch(const Input& input) {
  const std::string here = AsFolder(RealPath({}));
  const std::string path = RealPath(input.path);
  if (path.starts_with(here)) return path.substr(here.size());
  return fs::path(input.path).lexically_normal().relative_path().string();
}

}  // namespace oxbow::workspace
