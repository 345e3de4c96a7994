// A private file that one process has at a time. The lock goes with the process, however that ends.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "platform/files.h"

namespace oxbow::platform {

// All of it throws `FileError`.
class LockedFile {
 public:
  enum class IfHeld : bool { kGiveUp, kWait };

  // Nothing if there is one already.
  static std::optional<LockedFile> Create(const std::string& path);
  // Nothing if there is none, or no longer one. It must be a regular file of this user's.
  static std::optional<LockedFile> Open(const std::string& path, IfHeld if_held);

  LockedFile(LockedFile&& other) noexcept
      : path_(std::move(other.path_)), handle_(std::exchange(other.handle_, kNoHandle)) {}
  LockedFile& operator=(LockedFile&&) = delete;
  ~LockedFile();

  std::string ReadAll() const;
  void Append(std::string_view bytes) const;
  // Returns once what was appended is on the disk.
  void Sync() const;
  void Remove() const;

 private:
  LockedFile(std::string path, Handle handle) : path_(std::move(path)), handle_(handle) {}

  // False if it is held, or was removed meanwhile.
  bool Lock(IfHeld if_held) const;

  std::string path_;
  Handle handle_;
};

}  // namespace oxbow::platform
