#include "workspace/read.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>

#include "syntax/limits.h"
#include "workspace/descriptor.h"
#include "workspace/file_error.h"

namespace oxbow::workspace {
namespace {

void RequireWithinLimit(std::size_t size) {
  if (size > syntax::kMaxSourceSize) throw FileError("cannot read: it is larger than the limit of 256 MiB");
}

}  // namespace

syntax::Source ReadFile(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) throw FileError::FromErrno("cannot read");
  return ReadDescriptor(file.get());
}

syntax::Source ReadDescriptor(int descriptor) {
  struct stat status{};
  if (fstat(descriptor, &status) != 0) throw FileError::FromErrno("cannot read");
  const std::size_t expected = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  RequireWithinLimit(expected);

  constexpr std::size_t kPipeSize = 1 << 16;
  syntax::Buffer<char> bytes;
  bytes.Room((expected > 0 ? expected : kPipeSize) + syntax::Source::kPadding);
  while (true) {
    char* const end = bytes.Room(1);
    const ssize_t got = read(descriptor, end, bytes.spare());
    if (got > 0) {
      bytes.SetEnd(end + got);
      RequireWithinLimit(bytes.size());
      // It had room for more and gave just its size, so asking again would only say so.
      if (bytes.size() == expected) break;
    } else if (got == 0) {
      break;
    } else if (errno == EAGAIN) {
      pollfd readable{descriptor, POLLIN, 0};
      poll(&readable, 1, -1);
    } else if (errno != EINTR) {
      throw FileError::FromErrno("cannot read");
    }
  }
  return syntax::Source(std::move(bytes));
}

}  // namespace oxbow::workspace
