#include "workspace/discovery.h"

#include <algorithm>
#include <map>
#include <set>

#include "platform/files.h"
#include "syntax/paths.h"
#include "workspace/document.h"
#include "workspace/journal.h"
#include "workspace/read.h"
#include "workspace/recognition.h"
#include "workspace/suspects.h"
#include "workspace/template_files.h"

namespace oxbow::workspace {
namespace {

using platform::FileType;
using Origin = Input::Origin;
using syntax::WithLastSlash;

struct Entry {
  std::string name;
  FileType type;
};

struct Listing {
  std::vector<Entry> entries;
  Folder::Contents contents{false, false, false, false};
};

Listing List(const std::string& path) {
  Listing listing;
  platform::ListFolder(path, [&](std::string_view name, FileType type) {
    listing.contents.settings = listing.contents.settings || name == kSettingsFileName;
    listing.contents.gitignore = listing.contents.gitignore || name == ".gitignore";
    listing.contents.git = listing.contents.git || name == ".git";
    listing.contents.journal = listing.contents.journal || name == kJournalName;
    if (type != FileType::kRegular || IsConfigName(name) || IsSuspectName(name))
      listing.entries.push_back({std::string(name) + (type == FileType::kFolder ? "/" : ""), type});
  });
  // In path order, which compares a folder's name with its slash.
  std::ranges::sort(listing.entries, {}, &Entry::name);
  return listing;
}

bool IsAlloyText(const std::string& path) {
  try {
    return StartsWithBlock(ReadFile(path).text());
  } catch (const FileError&) {
    return false;  // Reading it as an input will say why.
  }
}

class Finder {
 public:
  Finder(Folders& folders, Search search) : folders_(folders), search_(search) {}

  void AddStandardInput(const std::string& name) { Add(name, Origin::kStandardInput, FolderHolding(name)); }

  void AddPath(const std::string& path) {
    if (const FileType type = platform::TypeOf(path); type != FileType::kFolder) {
      Add(path, Origin::kNamed, FolderHolding(path));
      if (search_.scope == Search::Scope::kAsAlloyLoads && !search_.language && type == FileType::kRegular &&
          !path.ends_with(".alloy") && IsAlloyText(path))
        found_.inputs.back().language = syntax::Language::kAlloy;
      return;
    }
    found_.any_folder = true;
    Walk(WithLastSlash(path) == "./" ? "" : WithLastSlash(path), WithLastSlash(RealPath(path)), true);
  }

  Discovery Finish(bool several_paths) {
    std::vector<Input>& inputs = found_.inputs;
    if (several_paths) std::ranges::stable_sort(inputs, {}, &Input::path);
    if (several_paths || met_link_) DropRepeats();
    DropSkipsOfWhatIsTaken(several_paths);
    for (Input& input : inputs)
      input.everywhere = search_.everywhere || (input.settings != nullptr && input.settings->everywhere);
    return std::move(found_);
  }

 private:
  const Folder& FolderHolding(const std::string& path) {
    return folders_.At(WithLastSlash(RealPath(syntax::FolderPart(path))));
  }

  void Add(std::string path, Origin origin, const Folder& folder) {
    found_.denies_skipped = found_.denies_skipped || folder.settings().deny_skipped;
    const Settings& settings = folder.SettingsOf(syntax::FileNameOf(path));
    found_.inputs.push_back({std::move(path), origin, &settings, {}, nullptr, false, search_.language});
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
    if (is_named) found_.denies_skipped = found_.denies_skipped || folder.settings().deny_skipped;
    for (const auto& [name, type] : listing.entries) {
      if (type == FileType::kFolder) {
        WalkSubfolder(shown, name, folder);
        continue;
      }
      const FileType target = type == FileType::kLink ? platform::TypeOf(absolute + name) : type;
      const bool is_loaded =
          search_.scope != Search::Scope::kEachFile && is_named && name.ends_with(".alloy");
      if (is_loaded && target != FileType::kRegular && search_.scope >= Search::Scope::kNamedFolders) {
        found_.inputs.push_back({shown + name, Origin::kWalked, &folder.SettingsOf(name),
                                 target == FileType::kMissing ? "cannot read: it is a link to a missing file"
                                                              : "cannot read: it is not a regular file",
                                 &folder, true});
      } else if (target == FileType::kFolder) {
        Survey(shown + name + '/', name, folder, Skip::Reason::kLinkedFolder);
      } else if (target == FileType::kRegular && (is_loaded || Takes(name, folder))) {
        if (!is_loaded && IsLeftOut(shown, name, folder)) continue;
        met_link_ = met_link_ || type == FileType::kLink;
        found_.inputs.push_back({shown + name,
                                 Origin::kWalked,
                                 &folder.SettingsOf(name),
                                 {},
                                 &folder,
                                 is_named,
                                 search_.language});
      } else {
        PassOver(shown, name, target, folder);
      }
    }
  }

  void WalkSubfolder(const std::string& shown, const std::string& name, const Folder& folder) {
    if (search_.scope == Search::Scope::kAsAlloyLoads) return;
    if (name.starts_with('.')) {
      Survey(shown + name, name.substr(0, name.size() - 1), folder, Skip::Reason::kHiddenFolder);
    } else if (!IsLeftOut(shown, name, folder)) {
      Walk(shown + name, folder.path() + name, false);
    }
  }

  bool Takes(std::string_view name, const Folder& folder) const {
    if (search_.scope == Search::Scope::kAsAlloyLoads) return false;
    if (IsConfigName(name))
      return search_.scope != Search::Scope::kNamedFolders ||
             syntax::LanguageOfPath(name) == syntax::Language::kBloblang;
    if (!IsHostName(name))
      return search_.scope != Search::Scope::kNamedFolders &&
             IsTemplateOfAlloy(folder.path() + std::string(name));
    const Settings& settings = folder.SettingsOf(name);
    return search_.embedded || search_.everywhere || settings.embedded || settings.everywhere;
  }

  // A folder's `name` ends in a slash.
  bool IsLeftOut(const std::string& shown, const std::string& name, const Folder& folder) {
    const bool is_folder = name.ends_with('/');
    const std::optional<Skip::Reason> reason =
        folder.LeavesOut(std::string_view(name).substr(0, name.size() - (is_folder ? 1 : 0)), is_folder);
    if (reason) found_.skips.push_back({*reason, shown + name});
    return reason.has_value();
  }

  // Broken settings stop a run only where it takes a file, so these two go on without a word.
  void PassOver(const std::string& shown, const std::string& name, FileType type, const Folder& folder) try {
    if (IsConfigName(name)) {
      if ((type == FileType::kRegular || type == FileType::kMissing) && !IsLeftOut(shown, name, folder))
        found_.skips.push_back(
            {type == FileType::kRegular ? Skip::Reason::kNotLoaded : Skip::Reason::kDanglingLink,
             shown + name});
    } else if (type == FileType::kRegular && search_.scope != Search::Scope::kAsAlloyLoads &&
               IsSuspectName(name) && !folder.LeavesOut(name, false)) {
      found_.suspects.push_back(shown + name);
    }
  } catch (const SettingsError&) {  // NOLINT(bugprone-empty-catch)
  }

  // Notes the configs in a folder that is not walked. It follows no link in there.
  void Survey(const std::string& shown, const std::string& name, const Folder& parent,
              Skip::Reason reason) try {
    if (search_.scope == Search::Scope::kAsAlloyLoads || syntax::HasWord(".git .hg .svn .jj", name) ||
        parent.LeavesOut(name, true) || parent.LeavesOut(name, false))
      return;
    const std::string absolute = parent.path() + name + '/';
    // A link upwards leads out of the project, or round in a circle.
    if (parent.path().starts_with(WithLastSlash(RealPath(absolute)))) return;
    const Listing listing = List(absolute);
    const Folder& folder = folders_.At(absolute, listing.contents);
    for (const auto& [inner, type] : listing.entries) {
      if (type == FileType::kFolder) {
        Survey(shown + inner, inner.substr(0, inner.size() - 1), folder, reason);
      } else if (type == FileType::kRegular && IsConfigName(inner) && !folder.LeavesOut(inner, false)) {
        found_.skips.push_back({reason, shown + inner});
      }
    }
  } catch (const FileError&) {      // NOLINT(bugprone-empty-catch)
  } catch (const SettingsError&) {  // NOLINT(bugprone-empty-catch)
  }

  // Another path, or a link, may lead to the same file.
  void DropSkipsOfWhatIsTaken(bool several_paths) {
    const auto may_be_taken = [&](const Skip& skip) {
      return several_paths || met_link_ || skip.reason == Skip::Reason::kLinkedFolder;
    };
    const bool suspects_may_be = !found_.suspects.empty() && (several_paths || met_link_);
    if (!suspects_may_be && std::ranges::none_of(found_.skips, may_be_taken)) return;
    std::set<std::string> seen;
    for (const Input& input : found_.inputs) seen.insert(RealPath(input.path));
    const auto was_seen = [&](const std::string& path) { return !seen.insert(RealPath(path)).second; };
    // What the user left out stays so, though a link leads to it.
    std::ranges::stable_partition(found_.skips, std::not_fn(&Skip::is_a_gap));
    std::erase_if(found_.skips, [&](const Skip& skip) { return was_seen(skip.path); });
    std::erase_if(found_.suspects, was_seen);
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
      const Candidate candidate{input.origin != Origin::kWalked ? 0
                                : platform::IsLink(input.path)  ? 3
                                : input.is_in_named_folder      ? 1
                                                                : 2,
                                index};
      const auto [known, is_new] =
          best.try_emplace({search_.scope != Search::Scope::kEachFile ? input.walked_folder : nullptr,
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

Reader Open(const Input& input) {
  if (!input.error.empty()) throw FileError(input.error);
  return input.origin == Origin::kStandardInput ? Reader::OfStandardInput() : Reader(input.path);
}

std::string PathForPatch(const Input& input) {
  const std::string here = WithLastSlash(RealPath({}));
  const std::string path = RealPath(input.path);
  if (path.starts_with(here)) return path.substr(here.size());
  const std::string tidy = syntax::TidyPath(input.path);
  return tidy.substr(syntax::RootOf(tidy).size());
}

}  // namespace oxbow::workspace
