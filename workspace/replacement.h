// Replaces a file's contents, unless another program has changed them, so that no failure loses them.
#pragma once

#include <string>

#include "platform/staged_file.h"
#include "syntax/source.h"

namespace oxbow::workspace {

class Replacement {
 public:
  // Stages `after`, as `StagedFile` does. `before` is what was read from the file. Throws `FileError`.
  Replacement(const std::string& path, syntax::Source before, syntax::Source after,
              const std::string& copy_name = {})
      : before_(std::move(before)), after_(std::move(after)), staged_(path, after_.text(), copy_name) {}

  // Throws `FileError`, also if the file no longer holds `before`.
  void Commit();

 private:
  syntax::Source before_;
  syntax::Source after_;
  platform::StagedFile staged_;
};

}  // namespace oxbow::workspace
