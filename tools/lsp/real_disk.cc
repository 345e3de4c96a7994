#include "tools/lsp/real_disk.h"

#include "platform/files.h"
#include "workspace/discovery.h"
#include "workspace/machine_world.h"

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

std::string RealDisk::CurrentFolder() const { return RealPath({}); }

}  // namespace oxbow::lsp
