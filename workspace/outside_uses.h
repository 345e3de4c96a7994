// What the files in a folder use without defining, as they do when the folder is one config.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "edit/references.h"
#include "eval/world.h"

namespace oxbow::workspace {

// Reads a folder once, when it is first asked about. Threads may share one.
class OutsideUses {
 public:
  using IdentityOf = std::function<std::string(const std::string& path)>;

  // `world` must outlive it.
  OutsideUses(const eval::World& world, IdentityOf identity_of)
      : world_(world), identity_of_(std::move(identity_of)) {}

  // Looks at the other files in the folder of the first of `paths`. Valid for as long as this is.
  edit::FindOutsideUse Beside(const std::vector<std::string>& paths);

 private:
  struct Use {
    std::string path;
    std::uint32_t line;
    std::string read_error;
  };
  static constexpr const char* kAnyName = "";  // What a file that cannot be read may use.

  struct Listing {
    std::mutex mutex;
    std::optional<std::vector<eval::SourceFile>> unresolved;  // Nothing until it has been read.
    std::multimap<std::string, Use> uses;                     // Of the other files.
    std::vector<std::string> asked;
  };

  std::vector<Use> Find(const std::string& folder, const std::string& name);
  void Read(const std::string& folder, Listing& listing) const;
  static void Resolve(const std::string& name, Listing& listing);

  const eval::World& world_;
  IdentityOf identity_of_;
  std::mutex mutex_;
  std::map<std::string, Listing> folders_;
};

}  // namespace oxbow::workspace
