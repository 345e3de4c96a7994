// An open file that closes itself.
#pragma once

#include <windows.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "platform/files.h"

namespace oxbow::platform {

inline HANDLE NativeHandle(Handle handle) {
  return reinterpret_cast<HANDLE>(handle);  // NOLINT(performance-no-int-to-ptr)
}

class OwnedHandle {
 public:
  // Takes the result of `CreateFileW`, so it may be invalid.
  explicit OwnedHandle(HANDLE handle) : handle_(reinterpret_cast<Handle>(handle)) {}
  OwnedHandle(OwnedHandle&& other) noexcept : handle_(other.Release()) {}
  OwnedHandle& operator=(OwnedHandle&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~OwnedHandle() {
    if (*this) CloseHandle(get());
  }

  explicit operator bool() const { return handle_ != kNoHandle; }
  HANDLE get() const { return NativeHandle(handle_); }
  Handle Release() { return std::exchange(handle_, kNoHandle); }

 private:
  Handle handle_;
};

// It keeps no other program from the file. If it fails, `GetLastError` says why.
OwnedHandle OpenShared(const std::string& path, DWORD access, DWORD disposition = OPEN_EXISTING,
                       DWORD flags = 0, SECURITY_ATTRIBUTES* security = nullptr);

// Of a file or a folder, just to ask about it. It follows links.
inline OwnedHandle OpenToAsk(const std::string& path) {
  return OpenShared(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

// What has arrived, after waiting for some; empty at the end. Throws `FileError`.
std::string_view ReadSome(HANDLE file, std::span<char> buffer);

// On false, `GetLastError` says why.
[[nodiscard]] bool WriteAll(HANDLE file, std::string_view bytes);
[[nodiscard]] bool SeekTo(HANDLE file, std::size_t offset);

}  // namespace oxbow::platform
