#include "tools/lsp/real_disk.h"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>

#include "syntax/compose.h"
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
  struct stat status{};
  const bool has_hard_links =
      stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && status.st_nlink > 1;
  return has_hard_links ? Compose("{}:{}", status.st_dev, status.st_ino) : RealPath(path);
}

workspace::Settings RealDisk::SettingsFor(const std::string& path) const {
  return workspace::SettingsFor(path);
}

std::string RealDisk::CurrentFolder() const {
  std::array<char, PATH_MAX> path;
  return getcwd(path.data(), path.size()) != nullptr && path.front() == '/' ? path.data() : "/";
}

}  // namespace oxbow::lsp
