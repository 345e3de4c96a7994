// Reads files and folders. Paths are UTF-8, with `/` between their parts on every system. On Windows
// an absolute one starts as `C:/` or `//server/share/`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "platform/file_error.h"

namespace oxbow::platform {

// Whatever the system calls an open file.
using Handle = std::intptr_t;
inline constexpr Handle kNoHandle = -1;

// All of it throws `FileError`.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  static InputFile StandardInput();

  InputFile(InputFile&& other) noexcept : handle_(std::exchange(other.handle_, kNoHandle)) {}
  InputFile& operator=(InputFile&&) = delete;
  ~InputFile();

  // 0 unless it is a regular file.
  std::size_t Size() const;
  // What has arrived, after waiting for some; empty at the end.
  std::string_view ReadSome(std::span<char> buffer) const;
  // Likewise from `offset` of a regular file, without moving on in it.
  std::string_view ReadAt(std::size_t offset, std::span<char> buffer) const;

 private:
  explicit InputFile(Handle handle);

  Handle handle_;
};

enum class FileType : std::uint8_t { kMissing, kRegular, kFolder, kLink, kOther };

// Of what a link leads to.
FileType TypeOf(const std::string& path);
bool IsLink(const std::string& path);

// Calls `visit` for each entry, in no order. `folder` ends in a slash. Throws `FileError`.
void ListFolder(const std::string& folder, const std::function<void(std::string_view name, FileType)>& visit);

// It need not exist. Throws `FileError`.
void RemoveFile(const std::string& path);

// One spelling for all those of a path: absolute and without links, as far as it exists.
std::string RealPath(const std::string& path);

// It never replaces a file, and leaves none behind if it fails. Throws `FileError`.
void WriteNewFile(const std::string& path, std::string_view text);

// For a file with several hard links, a text that is the same for them all.
std::optional<std::string> HardLinkIdentity(const std::string& path);

// Whether one part of a path fits a pattern with `*`, `?` and `[a-z]`.
bool MatchesGlob(const std::string& pattern, const std::string& name);

}  // namespace oxbow::platform
