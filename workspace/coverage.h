// What a run read and what it passed over, so that success is never silent about either.
#pragma once

#include <string>
#include <vector>

#include "workspace/skip.h"

namespace oxbow::workspace {

class Coverage {
 public:
  void Add(const std::string& path, Reading reading);
  void Add(Skip skip);

  // Whether a config was read, and none was passed over that the user did not exclude.
  bool is_whole() const;
  bool Has(Skip::Reason reason) const;

  // One line, without its end: how much was read, what was not, and how to have it read.
  std::string Summary() const;

  // A line for each file, in path order.
  std::string Listing() const;

 private:
  std::vector<std::pair<std::string, std::size_t>> read_;  // With the number of configs.
  std::vector<Skip> skips_;
};

}  // namespace oxbow::workspace
