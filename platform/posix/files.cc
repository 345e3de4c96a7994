#include "platform/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <memory>

#include "platform/posix/descriptor.h"

namespace oxbow::platform {
namespace {

constexpr const char* kCannotRead = "cannot read";

FileType TypeOfMode(mode_t mode) {
  return S_ISREG(mode)   ? FileType::kRegular
         : S_ISDIR(mode) ? FileType::kFolder
         : S_ISLNK(mode) ? FileType::kLink
                         : FileType::kOther;
}

FileType OwnType(const std::string& path) {
  struct stat status{};
  return lstat(path.c_str(), &status) == 0 ? TypeOfMode(status.st_mode) : FileType::kMissing;
}

}  // namespace

InputFile::InputFile(Handle handle) : handle_(handle) {
  if (handle_ == kNoHandle) throw FileError::FromErrno(kCannotRead);
}

InputFile::InputFile(const std::string& path) : InputFile(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}

InputFile InputFile::StandardInput() { return InputFile(dup(STDIN_FILENO)); }

InputFile::~InputFile() {
  if (handle_ != kNoHandle) close(static_cast<int>(handle_));
}

std::size_t InputFile::Size() const {
  struct stat status{};
  if (fstat(static_cast<int>(handle_), &status) != 0) throw FileError::FromErrno(kCannotRead);
  return S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
}

std::string_view InputFile::ReadSome(std::span<char> buffer) const {
  return platform::ReadSome(static_cast<int>(handle_), buffer);
}

std::string_view InputFile::ReadAt(std::size_t offset, std::span<char> buffer) const {
  while (true) {
    const ssize_t got =
        pread(static_cast<int>(handle_), buffer.data(), buffer.size(), static_cast<off_t>(offset));
    if (got >= 0) return {buffer.data(), static_cast<std::size_t>(got)};
    if (errno != EINTR) throw FileError::FromErrno(kCannotRead);
  }
}

FileType TypeOf(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 ? TypeOfMode(status.st_mode) : FileType::kMissing;
}

bool IsLink(const std::string& path) { return OwnType(path) == FileType::kLink; }

void ListFolder(const std::string& folder, const std::function<void(std::string_view, FileType)>& visit) {
  const auto close = [](DIR* open) { closedir(open); };
  const std::unique_ptr<DIR, decltype(close)> listing(opendir(folder.c_str()), close);
  if (!listing) throw FileError::FromErrno("cannot list");
  errno = 0;
  while (const dirent* entry = readdir(listing.get())) {
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    visit(name, entry->d_type == DT_UNKNOWN ? OwnType(folder + entry->d_name)
                                            : TypeOfMode(static_cast<mode_t>(DTTOIF(entry->d_type))));
    errno = 0;
  }
  if (errno != 0) throw FileError::FromErrno("cannot list");
}

void RemoveFile(const std::string& path) {
  if (unlink(path.c_str()) != 0 && errno != ENOENT && errno != ENOTDIR)
    throw FileError::FromErrno("cannot remove");
}

std::string RealPath(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path here = fs::current_path(error);
  if (path.empty() && !error) return here.string();
  const fs::path resolved = fs::weakly_canonical(here / path, error);
  return error || !resolved.is_absolute() ? (fs::path("/") / here / path).lexically_normal().string()
                                          : resolved.string();
}

std::optional<std::string> HardLinkIdentity(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_nlink <= 1)
    return std::nullopt;
  return std::to_string(status.st_dev) + ':' + std::to_string(status.st_ino);
}

bool MatchesGlob(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

void WriteNewFile(const std::string& path, std::string_view text) {
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file) throw FileError::FromErrno("cannot create");
  if (WriteAll(file.get(), text)) return;
  const int error = errno;
  unlink(path.c_str());
  errno = error;
  throw FileError::FromErrno("cannot write");
}

}  // namespace oxbow::platform
