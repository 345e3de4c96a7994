#include "workspace/folders.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "catalog/catalog.h"
#include "platform/files.h"
#include "syntax/paths.h"
#include "syntax/strings.h"
#include "workspace/journal.h"
#include "workspace/read.h"

namespace oxbow::workspace {
namespace {

bool IsRegularFile(const std::string& path) { return platform::TypeOf(path) == platform::FileType::kRegular; }

// Settings are copied freely and the server reads them for each request, so each text is parsed once, and
// kept.
const catalog::Catalog& KeptCatalog(const std::string& path) {
  static std::mutex mutex;
  static std::map<std::string, catalog::Catalog, std::less<>> kept;
  if (!IsRegularFile(path)) throw FileError("there is no such file");
  const syntax::Source source = ReadFile(path);
  const std::scoped_lock lock(mutex);
  const auto known = kept.find(source.text());
  return (known != kept.end() ? known
                              : kept.emplace(source.text(), catalog::Catalog::Parse(source.text())).first)
      ->second;
}

Settings LoadSettings(const std::string& path) {
  const auto open_catalog = [&](const std::string& name) -> const catalog::Catalog& {
    return KeptCatalog(syntax::PathFrom(syntax::FolderPart(path), name));
  };
  syntax::Source source;
  syntax::Diagnostics diagnostics;
  try {
    source = ReadFile(path);
    Settings settings = ParseSettings(source, diagnostics, open_catalog);
    if (diagnostics.empty()) return settings;
  } catch (const FileError& error) {
    diagnostics.Add({syntax::Code::kSettings, {}, error.what()});
  }
  throw SettingsError(path, source, std::move(diagnostics));
}

void AddRulesFrom(const std::string& path, IgnoreRules& rules) {
  try {
    if (IsRegularFile(path)) rules.AddLines(ReadFile(path).text());
  } catch (const FileError& error) {
    // Going on without the rules could rewrite files that they protect.
    syntax::Diagnostics diagnostics;
    diagnostics.Add({syntax::Code::kSettings, {}, error.what()});
    throw SettingsError(path, {}, std::move(diagnostics));
  }
}

// The path that a file of git's holds after `prefix`, from `base`. That itself if there is no such file.
std::string FollowGitFile(const std::string& file, std::string_view prefix, const std::string& base) {
  try {
    const syntax::Source source = IsRegularFile(file) ? ReadFile(file) : syntax::Source();
    const std::string_view line = source.text().substr(0, source.text().find_first_of("\r\n"));
    return line.size() > prefix.size() && line.starts_with(prefix)
               ? syntax::PathFrom(base, line.substr(prefix.size()))
               : base;
  } catch (const FileError&) {
    return base;
  }
}

// In a submodule and in a linked worktree, `.git` is a file that points on.
std::string CommonGitFolder(const std::string& root) {
  if (!IsRegularFile(root + ".git")) return root + ".git";
  const std::string own = FollowGitFile(root + ".git", "gitdir: ", root);
  return FollowGitFile(syntax::PathFrom(own, "commondir"), "", own);
}

}  // namespace

Folder::Folder(std::string path, const Folder* parent, Contents contents)
    : path_(std::move(path)), parent_(parent), contents_(contents) {}

const Folder* Folder::SettingsOwner() const {
  if (!settings_owner_) {
    const bool has_own = contents_.settings && IsRegularFile(path_ + std::string(kSettingsFileName));
    settings_owner_ = has_own ? this : parent_ != nullptr ? parent_->SettingsOwner() : nullptr;
  }
  return *settings_owner_;
}

const Settings& Folder::settings() const {
  const Folder* owner = SettingsOwner();
  if (owner != nullptr && owner != this) return owner->settings();
  if (!settings_)
    settings_ = owner == this ? LoadSettings(path_ + std::string(kSettingsFileName)) : Settings();
  return *settings_;
}

const Settings& Folder::SettingsOf(std::string_view name) const {
  const Settings& common = settings();
  if (common.overrides.empty()) return common;
  const Folder& owner = *SettingsOwner();
  const std::vector<bool> chosen = common.OverridesOf(path_.substr(owner.path_.size()).append(name));
  const auto [entry, is_new] = owner.overridden_.try_emplace(chosen);
  if (is_new) entry->second = common.With(chosen);
  return entry->second;
}

bool Folder::HasJournal() const {
  return contents_.journal && IsRegularFile(path_ + std::string(kJournalName));
}

bool Folder::is_repository() const {
  if (!is_repository_)
    is_repository_ = contents_.git && platform::TypeOf(path_ + ".git") != platform::FileType::kMissing;
  return *is_repository_;
}

const IgnoreRules& Folder::gitignore() const {
  if (!gitignore_) {
    IgnoreRules rules;
    if (is_repository()) AddRulesFrom(syntax::PathFrom(CommonGitFolder(path_), "info/exclude"), rules);
    if (contents_.gitignore) AddRulesFrom(path_ + ".gitignore", rules);
    gitignore_ = std::move(rules);
  }
  return *gitignore_;
}

std::optional<Skip::Reason> Folder::LeavesOut(std::string_view name, bool is_folder) const {
  const auto verdict = [&](const IgnoreRules& rules, const Folder& owner) -> std::optional<bool> {
    if (rules.empty()) return std::nullopt;
    return rules.Ignores(path_.substr(owner.path_.size()).append(name), is_folder);
  };
  const Folder* settings_owner = SettingsOwner();
  if (settings_owner != nullptr && verdict(settings().exclude, *settings_owner).value_or(false))
    return Skip::Reason::kExcluded;
  for (const Folder* folder = this; folder != nullptr;
       folder = folder->is_repository() ? nullptr : folder->parent_) {
    if (const std::optional<bool> ignored = verdict(folder->gitignore(), *folder))
      return *ignored ? std::optional(Skip::Reason::kIgnored) : std::nullopt;
  }
  return std::nullopt;
}

const Folder& Folders::At(const std::string& path, Folder::Contents contents) {
  if (const auto known = known_.find(path); known != known_.end()) return *known->second;
  const Folder* parent =
      path == syntax::RootOf(path) ? nullptr : &At(path.substr(0, path.rfind('/', path.size() - 2) + 1));
  return *known_.emplace(path, std::make_unique<Folder>(path, parent, contents)).first->second;
}

std::vector<std::string> Folders::WithJournals() const {
  std::vector<std::string> paths;
  for (const auto& [path, folder] : known_) {
    if (folder->HasJournal()) paths.push_back(path);
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace oxbow::workspace
