#include "platform/staged_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <filesystem>

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include "platform/file_error.h"
#include "platform/posix/descriptor.h"

namespace oxbow::platform {
namespace {

constexpr const char* kCannotWrite = "cannot write";

// Calls `create` with `name` in `folder` or, if that is empty, with hidden names until one is free. Gives the
// path, or nothing if it fails.
template <typename Create>
std::string CreateNamed(const std::string& folder, const std::string& name, Create create) {
  static std::atomic<unsigned> counter = 0;
  while (true) {
    std::string path = folder + (!name.empty() ? name
                                               : ".oxbow-" + std::to_string(getpid()) + '-' +
                                                     std::to_string(counter++) + ".tmp");
    if (create(path.c_str())) return path;
    if (errno != EEXIST || !name.empty()) return {};
  }
}

// A file with no name yet, of which a kill leaves nothing. None where the system lacks them.
Descriptor OpenUnnamed([[maybe_unused]] const std::string& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0)
    return Descriptor(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600));
#endif
  return Descriptor(-1);
}

// Access lists, security labels and Finder's tags come with them.
bool CopyExtendedAttributes([[maybe_unused]] int from, [[maybe_unused]] int to) {
#ifdef __linux__
  fremovexattr(to, "system.posix_acl_access");  // Inherited from the folder.
  constexpr std::size_t kLargest = 1 << 16;
  const ssize_t listed = flistxattr(from, nullptr, 0);
  if (listed <= 0) return listed == 0 || errno == ENOTSUP;
  std::string names(static_cast<std::size_t>(listed), '\0');
  std::string value(kLargest, '\0');
  if (flistxattr(from, names.data(), names.size()) != listed) return false;
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const ssize_t size = fgetxattr(from, &names[at], value.data(), value.size());
    if (size < 0 || fsetxattr(to, &names[at], value.data(), static_cast<std::size_t>(size), 0) != 0)
      return false;
  }
#elif defined(__APPLE__)
  if (fcopyfile(from, to, nullptr, COPYFILE_ACL | COPYFILE_XATTR) != 0) return errno == ENOTSUP;
#endif
  return true;
}

// Runs `task` in a process of its own, which goes on if this one is killed or interrupted. Returns its
// result, from 0 to 255. `task` may only make system calls, for other threads may hold locks.
template <typename Task>
int RunUninterrupted(Task task) {
  const pid_t child = fork();
  if (child < 0) return task();
  if (child == 0) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    setsid();
    _exit(task());
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return errno;
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
}

bool WriteAt(int file, std::size_t offset, std::string_view bytes) {
  return lseek(file, static_cast<off_t>(offset), SEEK_SET) >= 0 && WriteAll(file, bytes);
}

bool CutTo(int file, std::size_t size) {
  return ftruncate(file, static_cast<off_t>(size)) == 0 && fsync(file) == 0;
}

}  // namespace

StagedFile::StagedFile(const std::string& path, std::string_view text, const std::string& copy_name)
    : text_(text) {
  std::error_code error;
  target_ = std::filesystem::canonical(path, error).string();
  if (error) throw FileError(kCannotWrite + (": " + error.message()));
  try {
    Stage(copy_name);
  } catch (...) {
    if (!staged_.empty()) unlink(staged_.c_str());
    throw;
  }
}

StagedFile::~StagedFile() {
  if (!staged_.empty()) unlink(staged_.c_str());
}

void StagedFile::Stage(const std::string& copy_name) {
  // A rename would succeed on a read-only file, which its owner has asked us not to change.
  if (faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) != 0) throw FileError::FromErrno(kCannotWrite);
  const Descriptor original(open(target_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  struct stat status{};
  if (!original || fstat(original.get(), &status) != 0) throw FileError::FromErrno(kCannotWrite);
  if (!S_ISREG(status.st_mode)) throw FileError("cannot write: it is not a regular file");

  const std::string folder = target_.substr(0, target_.rfind('/') + 1);
  Descriptor copy = OpenUnnamed(folder);
  if (!copy) {
    staged_ = CreateNamed(folder, copy_name, [&](const char* name) {
      const int number = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);
      if (number >= 0) copy = Descriptor(number);
      return number >= 0;
    });
    if (!copy) throw FileError::FromErrno("cannot write in its folder");
  }
  if (!WriteAll(copy.get(), text_) || fsync(copy.get()) != 0) throw FileError::FromErrno(kCannotWrite);
  if (staged_.empty()) {
    const std::string unnamed = "/proc/self/fd/" + std::to_string(copy.get());
    staged_ = CreateNamed(folder, copy_name, [&](const char* name) {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
    if (staged_.empty()) throw FileError::FromErrno(kCannotWrite);
  }
  // The mode comes last, as changing the owner clears some of it.
  must_overwrite_ = status.st_nlink > 1 || fchown(copy.get(), status.st_uid, status.st_gid) != 0 ||
                    !CopyExtendedAttributes(original.get(), copy.get()) ||
                    fchmod(copy.get(), status.st_mode & 07777) != 0;
}

void StagedFile::Commit(std::string_view old_text) {
  if (!must_overwrite_) {
    if (rename(staged_.c_str(), target_.c_str()) == 0) {
      staged_.clear();
      return;
    }
    if (errno != EBUSY && errno != EXDEV) throw FileError::FromErrno(kCannotWrite);
  }
  Overwrite(old_text);
}

void StagedFile::Overwrite(std::string_view old_text) {
  const Descriptor file(open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  if (!file) throw FileError::FromErrno(kCannotWrite);
  // The file grows first, by blank lines, so that a full disk stops the work before any text is touched.
  const std::string growth(text_.size() - std::min(old_text.size(), text_.size()), '\n');
  const int error = RunUninterrupted([&] {
    const bool grown = WriteAt(file.get(), old_text.size(), growth);
    if (grown && WriteAt(file.get(), 0, text_) && CutTo(file.get(), text_.size())) return 0;
    const int cause = errno;
    if (!grown || WriteAt(file.get(), 0, old_text)) CutTo(file.get(), old_text.size());
    return cause;
  });
  if (error != 0) throw FileError(kCannotWrite + (": " + std::generic_category().message(error)));
}

}  // namespace oxbow::platform
