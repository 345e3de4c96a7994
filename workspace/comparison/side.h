// The old files of a comparison, or the new.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "workspace/comparison/comparison.h"
#include "workspace/comparison/revision.h"

namespace oxbow::workspace {

class Side {
 public:
  struct File {
    std::string path;
    Document document;
    const catalog::Catalog& catalog;
  };

  // `root` need not exist. It lies in `revision`, unless that is null. Throws `FileError`.
  Side(const std::string& root, const Revision* revision, const Comparison::Options& options);

  const eval::World& world() const { return revision_ != nullptr ? *revision_ : disk_; }
  // As the user knows the file.
  std::string Spell(const std::string& path) const {
    return revision_ != nullptr ? revision_->Spell(path) : path;
  }
  // Null if there is none.
  const File* Find(const std::string& key) const;

  std::map<std::string, File> files;  // By their paths below the root.
  std::set<std::string> real_paths;
  Workspace::Account account;

 private:
  std::optional<Workspace> workspace_;  // It owns the catalogs that settings name.
  FileWorld disk_;
  const Revision* revision_;
};

}  // namespace oxbow::workspace
