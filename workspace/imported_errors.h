// Keeps a module's mistake from being shown for the module and again for each file that imports it.
#pragma once

#include <map>
#include <mutex>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "check/check.h"

namespace oxbow::workspace {

// Threads may share it.
class ImportedErrors {
 public:
  // The first `given` of `findings` are being shown; the rest are of imported files.
  void Note(std::span<const check::Findings> findings, std::size_t given);

  // What no given file has shown, in path order.
  std::vector<check::Findings> TakeUnshown();

 private:
  using Error = std::pair<std::uint32_t, syntax::Code>;

  std::mutex mutex_;
  std::vector<std::pair<std::string, std::set<Error>>> shown_;
  std::multimap<std::string, check::Findings> imported_;
};

}  // namespace oxbow::workspace
