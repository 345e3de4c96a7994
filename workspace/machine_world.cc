#include "workspace/machine_world.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "platform/process.h"
#include "syntax/paths.h"
#include "workspace/read.h"

namespace oxbow::workspace {
namespace {

using platform::FileType;

// What an Alloy that was built with no version reports.
constexpr const char* kUnsetVersion = "v0.0.0";

// What lies in a folder that is closed to this user only seems to be missing.
void RequireOpenWayTo(const std::string& path) {
  for (std::size_t slash = path.find('/', 1); slash != std::string::npos; slash = path.find('/', slash + 1)) {
    const std::string folder = path.substr(0, slash + 1);
    if (platform::TypeOf(folder) != FileType::kFolder) return;
    if (platform::TypeOf(folder + '.') == FileType::kMissing)
      throw FileError("cannot read: Permission denied");
  }
}

// Only regular files: a config must not make oxbow wait on a pipe or a device.
std::optional<std::vector<std::string>> FilesOfModule(const std::string& path) {
  const FileType type = platform::TypeOf(path);
  if (type == FileType::kRegular) return std::vector{path};
  if (type == FileType::kMissing) RequireOpenWayTo(path);
  if (type != FileType::kFolder) return std::nullopt;
  std::vector<std::string> paths;
  const std::string folder = syntax::WithLastSlash(path);
  platform::ListFolder(folder, [&](std::string_view name, FileType own) {
    if (!name.ends_with(".alloy")) return;
    std::string file = folder + std::string(name);
    if ((own == FileType::kLink ? platform::TypeOf(file) : own) == FileType::kRegular)
      paths.push_back(std::move(file));
  });
  std::ranges::sort(paths);
  return paths;
}

eval::SourceFile ReadOrSayWhyNot(const std::string& path) {
  try {
    return {path, workspace::ReadFile(path)};
  } catch (const FileError& error) {
    return {path, {}, error.what()};
  }
}

}  // namespace

void FileWorld::SetEnvironment(std::string name, std::string text) {
  added_.insert_or_assign(std::move(name), std::move(text));
}

std::optional<std::string> FileWorld::Environment(std::string_view name) const {
  const auto added = added_.find(name);
  return added != added_.end() ? std::optional(added->second) : std::nullopt;
}

std::optional<std::string> MachineWorld::Environment(std::string_view name) const {
  return FindVariable(name).value_or("");
}

std::optional<std::string> MachineWorld::FindVariable(std::string_view name) const {
  if (std::optional<std::string> given = FileWorld::Environment(name)) return given;
  return platform::EnvironmentVariable(name);
}

std::int64_t MachineWorld::Now() const {
  return std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

std::optional<std::string> MachineWorld::MachineFact(std::string_view name) const {
  if (name == "version") return kUnsetVersion;
  const std::optional<platform::Machine> machine = platform::DescribeMachine();
  if (!machine) return std::nullopt;
  if (name == "hostname") return machine->hostname;
  if (name == "os") return machine->os;
  if (name == "arch") return machine->arch;
  return std::nullopt;
}

std::optional<std::vector<eval::SourceFile>> FileWorld::ReadModule(const std::string& path) const {
  return ReadPartOfModule(path, [](const std::string&) { return true; });
}

std::optional<std::vector<eval::SourceFile>> FileWorld::ReadPartOfModule(
    const std::string& path, const std::function<bool(const std::string&)>& wants) {
  if (path.find('\0') != std::string::npos) return std::nullopt;
  try {
    const std::optional<std::vector<std::string>> paths = FilesOfModule(path);
    if (!paths) return std::nullopt;
    std::vector<eval::SourceFile> files;
    for (const std::string& file : *paths)
      files.push_back(wants(file) ? ReadOrSayWhyNot(file) : eval::SourceFile{file});
    return files;
  } catch (const FileError& error) {
    return {{{path, {}, error.what()}}};
  }
}

std::optional<syntax::Source> FileWorld::ReadFile(const std::string& path) const {
  const auto files = platform::TypeOf(path) == FileType::kRegular ? ReadModule(path) : std::nullopt;
  return files && files->size() == 1 && files->front().read_error.empty()
             ? std::optional(files->front().source)
             : std::nullopt;
}

}  // namespace oxbow::workspace
