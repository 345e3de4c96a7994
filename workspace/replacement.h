// Replaces a file's contents so that no failure loses them.
//
// The new text is first written, in full, beside the file; renaming it into place is then atomic.
// Mode, owner and extended attributes are carried over, and a symbolic link is followed.
//
// A rename would part a file from its other hard links, cannot replace a mount point, and would take
// another user's file from them. Such a file is overwritten where it is: the space is reserved first,
// a child process does the writing so that a kill cannot cut it short, and the staged copy stays meanwhile.
#pragma once

#include <string>

#include "syntax/source.h"

namespace oxbow::workspace {

class Replacement {
 public:
  // Stages `after`, leaving the file as it is. `before` is what was read from it. Throws `FileError`.
  Replacement(const std::string& path, syntax::Source before, syntax::Source after);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  // Removes what was staged and not committed.
  ~Replacement();

  // Throws `FileError`, also if the file no longer holds `before`.
  void Commit();

 private:
  void Stage();
  void Overwrite();

  std::string target_;
  std::string staged_;  // Empty if there is nothing to remove.
  syntax::Source before_;
  syntax::Source after_;
  bool must_overwrite_ = false;
};

}  // namespace oxbow::workspace
