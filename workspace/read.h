// Reads files. All of it throws `FileError`, also for a file over `kMaxSourceSize`.
#pragma once

#include <string>
#include <string_view>

#include "platform/files.h"
#include "syntax/source.h"

namespace oxbow::workspace {

using platform::FileError;

class Reader {
 public:
  explicit Reader(const std::string& path);
  static Reader OfStandardInput();

  // From where the file stands to its end. Call it once.
  syntax::Source ReadAll();

  // What `From` can reach: 0 unless it is a regular file that was named.
  std::size_t size() const { return seekable_ ? size_ : 0; }
  // At least `count` bytes, unless the file ends sooner. Valid until the next call.
  std::string_view From(std::size_t offset, std::size_t count);

 private:
  Reader(platform::InputFile file, bool seekable);

  platform::InputFile file_;
  bool seekable_;
  std::size_t size_;
  syntax::Buffer<char> window_;
  std::size_t window_offset_ = 0;
};

inline syntax::Source ReadFile(const std::string& path) { return Reader(path).ReadAll(); }

}  // namespace oxbow::workspace
