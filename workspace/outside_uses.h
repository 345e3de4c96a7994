// What the files in a folder use without defining, as they do when the folder is one config.
#pragma once

#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "edit/references.h"

namespace oxbow::workspace {

// Reads a folder once, when it is first asked about. Threads may share one.
class OutsideUses {
 public:
  // Looks at the other files in the folder that all of `paths` are in. Valid for as long as this is.
  edit::FindOutsideUse Beside(const std::vector<std::string>& paths);

 private:
  struct Use {
    std::string path;
    std::uint32_t line;
  };
  using Folder = std::multimap<std::string, Use>;

  const Folder& Read(const std::string& folder);

  std::mutex mutex_;
  std::map<std::string, Folder> folders_;
};

// Up to and with the last slash. Empty for a bare name.
inline std::string FolderPart(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace oxbow::workspace
