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
  // Looks at the other files in the folder of the first of `paths`. Valid for as long as this is.
  edit::FindOutsideUse Beside(const std::vector<std::string>& paths);

 private:
  struct Use {
    std::string path;
    std::uint32_t line;
    std::string read_error;
  };
  static constexpr const char* kAnyName = "";  // What a file that cannot be read may use.
  using Uses = std::multimap<std::string, Use>;

  const Uses& Read(const std::string& folder);

  std::mutex mutex_;
  std::map<std::string, Uses> folders_;
};

}  // namespace oxbow::workspace
