#include "platform/posix/descriptor.h"

#include <poll.h>

#include <cerrno>

#include "platform/file_error.h"

namespace oxbow::platform {

std::string_view ReadSome(int descriptor, std::span<char> buffer) {
  while (true) {
    const ssize_t got = read(descriptor, buffer.data(), buffer.size());
    if (got >= 0) return {buffer.data(), static_cast<std::size_t>(got)};
    if (errno != EAGAIN && errno != EINTR) throw FileError::FromErrno("cannot read");
    pollfd readable{descriptor, POLLIN, 0};
    poll(&readable, 1, -1);
  }
}

bool WriteAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      // Some editors hand their children pipes that do not block.
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

}  // namespace oxbow::platform
