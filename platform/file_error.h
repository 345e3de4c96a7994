// A file or folder that cannot be read or written.
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace oxbow::platform {

// `what()` says what failed and why. It leaves out the path, which the caller knows.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  static FileError FromErrno(const char* action) {
    const int error = errno;
    return FileError(std::string(action) + ": " + std::generic_category().message(error));
  }
};

}  // namespace oxbow::platform
