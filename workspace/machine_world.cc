#include "workspace/machine_world.h"

#include <sys/utsname.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "syntax/unicode.h"
#include "workspace/file_error.h"
#include "workspace/read.h"

namespace oxbow::workspace {
namespace {

namespace fs = std::filesystem;

// What an Alloy that was built with no version reports.
constexpr const char* kUnsetVersion = "v0.0.0";

// The processors that Go names otherwise than `uname` does.
constexpr std::pair<std::string_view, std::string_view> kGoArchitectures[] = {
    {"x86_64", "amd64"}, {"aarch64", "arm64"}, {"i386", "386"},
    {"i586", "386"},     {"i686", "386"},      {"armv6l", "arm"},
    {"armv7l", "arm"},   {"armv8l", "arm"},    {"loongarch64", "loong64"},
};

std::string GoArchitecture(std::string_view machine) {
  for (const auto& [in_uname, in_go] : kGoArchitectures) {
    if (in_uname == machine) return std::string(in_go);
  }
  return std::string(machine);
}

std::string GoSystem(std::string system) {
  for (char& letter : system) letter = static_cast<char>(syntax::ToLower(static_cast<unsigned char>(letter)));
  return system;
}

// Only regular files: a config must not make oxbow wait on a pipe or a device.
std::optional<std::vector<std::string>> FilesOfModule(const std::string& path) {
  if (fs::is_regular_file(path)) return std::vector{path};
  if (!fs::is_directory(path)) return std::nullopt;
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    if (entry.path().native().ends_with(".alloy") && entry.is_regular_file()) paths.push_back(entry.path());
  }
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
  // `getenv` would take such a name for a shorter one.
  if (name.find_first_of(std::string_view("=\0", 2)) != std::string_view::npos) return std::nullopt;
  const char* text = std::getenv(std::string(name).c_str());
  return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
}

std::int64_t MachineWorld::Now() const {
  return std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

std::optional<std::string> MachineWorld::MachineFact(std::string_view name) const {
  if (name == "version") return kUnsetVersion;
  utsname machine{};
  if (uname(&machine) < 0) return std::nullopt;
  if (name == "hostname") return machine.nodename;
  if (name == "os") return GoSystem(machine.sysname);
  if (name == "arch") return GoArchitecture(machine.machine);
  return std::nullopt;
}

std::optional<std::vector<eval::SourceFile>> FileWorld::ReadModule(const std::string& path) const {
  if (path.find('\0') != std::string::npos) return std::nullopt;
  try {
    const std::optional<std::vector<std::string>> paths = FilesOfModule(path);
    if (!paths) return std::nullopt;
    std::vector<eval::SourceFile> files;
    for (const std::string& file : *paths) files.push_back(ReadOrSayWhyNot(file));
    return files;
  } catch (const fs::filesystem_error& error) {
    if (error.code() != std::errc::permission_denied) return std::nullopt;
    return {{{path, {}, "cannot read: " + error.code().message()}}};
  }
}

std::optional<syntax::Source> FileWorld::ReadFile(const std::string& path) const {
  std::error_code error;
  const auto files = fs::is_regular_file(path, error) ? ReadModule(path) : std::nullopt;
  return files && files->size() == 1 && files->front().read_error.empty()
             ? std::optional(files->front().source)
             : std::nullopt;
}

}  // namespace oxbow::workspace
