// The names that the other files of a folder define and use, for a file that may be one part of a config.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "eval/host.h"

namespace oxbow::check::alloy {

// Reads a folder when it is first asked about, and only once. Threads may share it.
class Neighbours {
 public:
  explicit Neighbours(const eval::Host& host);
  // The same neighbours for every path.
  explicit Neighbours(std::vector<eval::SourceFile> files);
  ~Neighbours();

  // Whether a file beside `path` has a block with this id, such as `loki.write.main`, at its top level.
  bool Define(const std::string& path, std::string_view id) const;
  // Whether one refers to a component with this id that it does not define itself.
  bool Use(const std::string& path, std::string_view id) const;

 private:
  struct Names;

  const Names& NamesBeside(const std::string& path) const;

  const eval::Host* host_ = nullptr;
  std::vector<eval::SourceFile> fixed_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::unique_ptr<Names>> by_folder_;
};

}  // namespace oxbow::check::alloy
