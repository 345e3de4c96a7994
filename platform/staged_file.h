// A file's new text, written in full beside it, so that putting it in place cannot lose the old.
//
// Renaming it into place is atomic. Mode, owner and extended attributes are carried over, and a symbolic link
// is followed.
//
// A rename would part a file from its other hard links, cannot replace a mount point, and would take
// another user's file from them. Such a file is overwritten where it is: the space is reserved first,
// a child process does the writing so that a kill cannot cut it short, and the staged copy stays meanwhile.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace oxbow::platform {

class StagedFile {
 public:
  // Leaves the file as it is. `text` must outlive this. The copy gets the name `copy_name`, or if that is
  // empty any free one. Throws `FileError`.
  StagedFile(const std::string& path, std::string_view text, const std::string& copy_name = {});
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  // Removes the copy, unless it has been put in place.
  ~StagedFile();

  // Without links.
  const std::string& target() const { return target_; }
  // Whether `Commit` will write into the file, and so into its other hard links.
  bool overwrites() const { return must_overwrite_; }

  // `old_text` is what the file holds. Throws `FileError`.
  void Commit(std::string_view old_text);
  // Leaves the copy on disk, and gives its path.
  std::string Keep() { return std::exchange(staged_, {}); }

 private:
  void Stage(const std::string& copy_name);
  void Overwrite(std::string_view old_text);

  std::string target_;
  std::string staged_;  // Empty if there is nothing to remove.
  std::string_view text_;
  bool must_overwrite_ = false;
};

}  // namespace oxbow::platform
