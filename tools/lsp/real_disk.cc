#include "tools/lsp/real_disk.h"

#include "platform/files.h"
#include "syntax/compose.h"
#include "tools/lsp/json.h"
#include "workspace/machine_world.h"
#include "workspace/workspace.h"

namespace oxbow::lsp {

std::optional<std::vector<eval::SourceFile>> RealDisk::ReadModule(const std::string& path) const {
  return workspace::FileWorld().ReadModule(path);
}

std::optional<syntax::Source> RealDisk::ReadFile(const std::string& path) const {
  return workspace::FileWorld().ReadFile(path);
}

std::string RealDisk::RealPath(const std::string& path) const { return workspace::RealPath(path); }

// Saving often replaces a file, and so its number, but not its path. So the path is used where there is only
// one.
std::string RealDisk::IdentityOf(const std::string& path) const {
  return platform::HardLinkIdentity(path).value_or(RealPath(path));
}

workspace::Settings RealDisk::SettingsFor(const std::string& path) const {
  workspace::Settings settings = workspace::SettingsFor(path);
  settings.check.Retarget(releases_);
  return settings;
}

std::vector<ListedFile> RealDisk::FilesBelow(const std::vector<std::string>& folders, Hosts hosts) const try {
  if (folders.empty()) return {};
  const workspace::Workspace files(
      workspace::Workspace::Options{.paths = folders, .search = {.embedded = hosts == Hosts::kAll}});
  std::vector<ListedFile> listed;
  for (const workspace::Input& input : files.inputs())
    listed.push_back({input.path, IsHost(input) ? std::nullopt : std::optional(LanguageOf(input)),
                      input.settings->dialect});
  return listed;
} catch (const workspace::SettingsError& error) {
  throw ResponseError(ErrorCode::kRequestFailed,
                      Compose("{}: {}", error.path, error.diagnostics.front().message));
}

bool RealDisk::HasFile(const std::string& path) const {
  return path.find('\0') == std::string::npos && platform::TypeOf(path) == platform::FileType::kRegular;
}

// A path that is half typed often names no folder, which is no error.
std::vector<std::string> RealDisk::ListFolder(const std::string& folder) const try {
  std::vector<std::string> paths;
  platform::ListFolder(folder, [&](std::string_view name, platform::FileType type) {
    std::string& path = paths.emplace_back(folder + std::string(name));
    if ((type == platform::FileType::kLink ? platform::TypeOf(path) : type) == platform::FileType::kFolder)
      path += '/';
  });
  return paths;
} catch (const platform::FileError&) {
  return {};
}

std::string RealDisk::CurrentFolder() const { return RealPath({}); }

}  // namespace oxbow::lsp
