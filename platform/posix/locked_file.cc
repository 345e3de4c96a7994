#include "platform/locked_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/posix/descriptor.h"

namespace oxbow::platform {

std::optional<LockedFile> LockedFile::Create(const std::string& path) {
  LockedFile file(path, open(path.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600));
  if (file.handle_ == kNoHandle && errno == EEXIST) return std::nullopt;
  if (file.handle_ == kNoHandle) throw FileError::FromErrno("cannot write in its folder");
  if (!file.Lock(IfHeld::kWait)) return std::nullopt;
  return file;
}

std::optional<LockedFile> LockedFile::Open(const std::string& path, IfHeld if_held) {
  LockedFile file(path, open(path.c_str(), O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  if (file.handle_ == kNoHandle && errno == ENOENT) return std::nullopt;
  struct stat status{};
  if (file.handle_ == kNoHandle || fstat(static_cast<int>(file.handle_), &status) != 0)
    throw FileError::FromErrno("cannot read");
  if (!S_ISREG(status.st_mode) || status.st_uid != geteuid())
    throw FileError("it is not a file of this user's");
  if (!file.Lock(if_held)) return std::nullopt;
  return file;
}

LockedFile::~LockedFile() {
  if (handle_ != kNoHandle) close(static_cast<int>(handle_));
}

bool LockedFile::Lock(IfHeld if_held) const {
  while (flock(static_cast<int>(handle_), if_held == IfHeld::kWait ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK) return false;
    if (errno != EINTR) break;  // A file system without locks must still be usable.
  }
  struct stat status{};
  return fstat(static_cast<int>(handle_), &status) == 0 && status.st_nlink > 0;
}

std::string LockedFile::ReadAll() const {
  std::string text;
  std::string buffer(std::size_t{1} << 16, '\0');
  while (true) {
    const std::string_view got = ReadSome(static_cast<int>(handle_), buffer);
    if (got.empty()) return text;
    text += got;
  }
}

void LockedFile::Append(std::string_view bytes) const {
  if (!WriteAll(static_cast<int>(handle_), bytes)) throw FileError::FromErrno("cannot write");
}

void LockedFile::Sync() const {
  if (fsync(static_cast<int>(handle_)) != 0) throw FileError::FromErrno("cannot write");
}

void LockedFile::Remove() const { RemoveFile(path_); }

}  // namespace oxbow::platform
