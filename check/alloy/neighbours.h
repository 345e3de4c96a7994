// The names that the other files of a folder define and use, for a file that may be one part of a config.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "eval/world.h"
#include "model/module.h"

namespace oxbow::check::alloy {

// Reads a folder when it is first asked about, and only once. Threads may share it.
//
// Alloy refuses a folder in which two blocks have one id. So a file that repeats an id of the asker is
// another config, as when there is one file for each host, and it has no say.
class Neighbours {
 public:
  struct Asker {
    const std::string& path;
    const model::Module& root;
  };

  // `folders` are all those of the run.
  Neighbours(const eval::World& world, std::vector<std::string> folders);
  // The same neighbours for every path.
  explicit Neighbours(std::vector<eval::SourceFile> files);
  virtual ~Neighbours();

  // Whether a file beside it has a block with this id, such as `loki.write.main`, at its top level.
  virtual bool Define(const Asker& asker, std::string_view id) const;
  // Whether one refers to a component with this id that it does not define itself.
  virtual bool Use(const Asker& asker, std::string_view id) const;
  // One that might do either, with the reason as its `read_error`. Null if all could be read.
  virtual const eval::SourceFile* Unreadable(const Asker& asker) const;
  // The path of a file in another folder of the run that defines the id. Empty if there is none.
  std::string_view DefinerInAnotherFolder(const Asker& asker, std::string_view id) const;

  // The ids that a file has begun or ceased to define or use, and whether its `read_error` has changed.
  struct Difference {
    std::vector<std::string> defined;
    std::vector<std::string> used;
    bool readability = false;
  };
  // Adds, changes or, given null, removes one of the same neighbours for every path. For one thread only.
  Difference Replace(const std::string& path, const eval::SourceFile* file);

 private:
  class Names;

  Names& NamesBeside(const std::string& path) const;

  const eval::World* world_ = nullptr;
  std::vector<std::string> folders_;
  std::vector<eval::SourceFile> fixed_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::unique_ptr<Names>> by_folder_;
  std::unique_ptr<Names> everywhere_;
};

}  // namespace oxbow::check::alloy
