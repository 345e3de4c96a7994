// Who owns a file, and who may use it.
#pragma once

#include <windows.h>

#include <utility>
#include <vector>

namespace oxbow::platform {

class Security {
 public:
  // The handle needs `READ_CONTROL`. Both throw `FileError`.
  static Security Of(HANDLE file);
  static Security ForThisUserAlone();

  // For a new file. It gives the access list but no owner, as one that is refused would fail the creation.
  SECURITY_ATTRIBUTES* ForCreation();
  // The handle needs `WRITE_DAC` and `WRITE_OWNER`. False if the file cannot have this owner.
  [[nodiscard]] bool ApplyTo(HANDLE file);
  bool IsOwnedByThisUser();

 private:
  explicit Security(std::vector<char> descriptor) : descriptor_(std::move(descriptor)) {}

  std::vector<char> descriptor_;  // Empty on a volume without access lists, such as FAT.
  SECURITY_DESCRIPTOR access_only_{};
  SECURITY_ATTRIBUTES attributes_{};
};

}  // namespace oxbow::platform
