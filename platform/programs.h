// Runs other programs, and gives them and their output a place on disk.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace oxbow::platform {

// It is removed with all that it holds. All of it throws `FileError`.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  // Without links.
  const std::string& path() const { return path_; }
  // Both make the folders on the way to `name`.
  void Write(const std::string& name, std::string_view bytes) const;
  void Link(const std::string& name, const std::string& target) const;

 private:
  std::string path_;
};

// The paths of the files that are a program's standard streams.
struct StreamFiles {
  std::string in;
  std::string out;
  std::string error;
};

// Finds `words[0]` on the path, runs it without a shell, and says whether it succeeded. Throws `FileError`
// if it cannot be started.
bool RunProgram(std::span<const std::string> words, const StreamFiles& streams);

}  // namespace oxbow::platform
