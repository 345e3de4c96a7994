#include "workspace/replacement.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <utility>

#include "syntax/compose.h"

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "syntax/strings.h"
#include "workspace/descriptor.h"
#include "workspace/file_error.h"
#include "workspace/read.h"

namespace oxbow::workspace {
namespace {

constexpr const char* kCannotWrite = "cannot write";

// Calls `create` with hidden names in `folder` until one is free. Empty if it fails for another reason.
template <typename Create>
std::string CreateWithFreshName(const std::string& folder, Create create) {
  static std::atomic<unsigned> counter = 0;
  while (true) {
    std::string name = Compose("{}.oxbow-{}-{}.tmp", folder, getpid(), counter++);
    if (create(name.c_str())) return name;
    if (errno != EEXIST) return {};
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

// Access lists and security labels are extended attributes.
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

Replacement::Replacement(const std::string& path, syntax::Source before, syntax::Source after)
    : before_(std::move(before)), after_(std::move(after)) {
  std::error_code error;
  target_ = std::filesystem::canonical(path, error).string();
  if (error) throw FileError(Compose("{}: {}", kCannotWrite, error.message()));
  try {
    Stage();
  } catch (...) {
    if (!staged_.empty()) unlink(staged_.c_str());
    throw;
  }
}

Replacement::~Replacement() {
  if (!staged_.empty()) unlink(staged_.c_str());
}

void Replacement::Stage() {
  // A rename would succeed on a read-only file, which its owner has asked us not to change.
  if (faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) != 0) throw FileError::FromErrno(kCannotWrite);
  const Descriptor original(open(target_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  struct stat status{};
  if (!original || fstat(original.get(), &status) != 0) throw FileError::FromErrno(kCannotWrite);
  if (!S_ISREG(status.st_mode)) throw FileError("cannot write: it is not a regular file");

  const std::string folder = syntax::FolderPart(target_);
  Descriptor copy = OpenUnnamed(folder);
  if (!copy) {
    staged_ = CreateWithFreshName(folder, [&](const char* name) {
      const int number = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);
      if (number >= 0) copy = Descriptor(number);
      return number >= 0;
    });
    if (!copy) throw FileError::FromErrno("cannot write in its folder");
  }
  if (!WriteAll(copy.get(), after_.text()) || fsync(copy.get()) != 0)
    throw FileError::FromErrno(kCannotWrite);
  if (staged_.empty()) {
    const std::string unnamed = Compose("/proc/self/fd/{}", copy.get());
    staged_ = CreateWithFreshName(folder, [&](const char* name) {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
    if (staged_.empty()) throw FileError::FromErrno(kCannotWrite);
  }
  // The mode comes last, as changing the owner clears some of it.
  must_overwrite_ = status.st_nlink > 1 || fchown(copy.get(), status.st_uid, status.st_gid) != 0 ||
                    !CopyExtendedAttributes(original.get(), copy.get()) ||
                    fchmod(copy.get(), status.st_mode & 07777) != 0;
}

void Replacement::Commit() {
  // Two threads may be at two hard links of one file.
  static std::mutex overwriting;
  const auto lock = must_overwrite_ ? std::unique_lock(overwriting) : std::unique_lock<std::mutex>();

  // Times are too coarse to show a change, and can be set back.
  const syntax::Source current = ReadFile(target_);
  if (current.text() == after_.text()) return;
  if (current.text() != before_.text()) throw FileError("not written: another program changed it meanwhile");

  if (!must_overwrite_) {
    if (rename(staged_.c_str(), target_.c_str()) == 0) {
      staged_.clear();
      return;
    }
    if (errno != EBUSY && errno != EXDEV) throw FileError::FromErrno(kCannotWrite);
  }
  Overwrite();
}

void Replacement::Overwrite() {
  const Descriptor file(open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  if (!file) throw FileError::FromErrno(kCannotWrite);
  // The file grows first, by blank lines, so that a full disk stops the work before any text is touched.
  const std::string growth(after_.size() - std::min(before_.size(), after_.size()), '\n');
  const int error = RunUninterrupted([&] {
    const bool grown = WriteAt(file.get(), before_.size(), growth);
    if (grown && WriteAt(file.get(), 0, after_.text()) && CutTo(file.get(), after_.size())) return 0;
    const int cause = errno;
    if (!grown || WriteAt(file.get(), 0, before_.text())) CutTo(file.get(), before_.size());
    return cause;
  });
  if (error == 0) return;
  std::string message = Compose("{}: {}", kCannotWrite, std::generic_category().message(error));
  if (ReadFile(target_).text() != before_.text())
    message += "; its new text is kept in " + std::exchange(staged_, {});
  throw FileError(message);
}

}  // namespace oxbow::workspace
