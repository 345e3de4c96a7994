#include "tools/lsp/real_disk.h"

#include <unistd.h>

#include <array>
#include <climits>

#include "workspace/discovery.h"
#include "workspace/machine_host.h"

namespace oxbow::lsp {

std::optional<std::vector<eval::SourceFile>> RealDisk::ReadModule(const std::string& path) const {
  return workspace::FileHost().ReadModule(path);
}

std::optional<syntax::Source> RealDisk::ReadFile(const std::string& path) const {
  return workspace::FileHost().ReadFile(path);
}

workspace::Settings RealDisk::SettingsFor(const std::string& path) const {
  return workspace::SettingsFor(path);
}

std::string RealDisk::CurrentFolder() const {
  std::array<char, PATH_MAX> path;
  return getcwd(path.data(), path.size()) != nullptr && path.front() == '/' ? path.data() : "/";
}

}  // namespace oxbow::lsp
