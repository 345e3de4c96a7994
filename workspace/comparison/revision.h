// The configs of a git commit, laid out in a temporary folder so that they are found and read like any
// others.
#pragma once

#include <initializer_list>
#include <string>

#include "platform/programs.h"
#include "workspace/machine_world.h"

namespace oxbow::workspace {

// As a world, it takes a path in the repository for the same path in the commit. It changes nothing there.
class Revision : public FileWorld {
 public:
  // Of the repository that holds `path`, which need not exist: what lies at that path, and all configs and
  // settings. Throws `FileError`.
  Revision(const std::string& name, const std::string& path);

  // Where the commit's file for `path` is, if it has one.
  std::string Locate(const std::string& path) const;
  // As git spells a file that `Locate` gave: `HEAD:a/b.alloy`.
  std::string Spell(const std::string& located) const;

  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override {
    return FileWorld::ReadModule(Locate(path));
  }

 private:
  syntax::Source Git(std::initializer_list<std::string> arguments, std::string_view input = {}) const;

  std::string name_;
  platform::TemporaryFolder folder_;
  std::string repository_;  // Ends in a slash, as does the next.
  std::string copy_;
};

}  // namespace oxbow::workspace
