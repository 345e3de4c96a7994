// How the library reports what is wrong.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

namespace oxbow {

// An error or a warning. Its code is one of docs/checking.md, or `file` if one cannot be read or written, or
// was skipped.
struct Problem {
  std::string code;
  std::string message;
  std::string help;  // May be empty.
  int line = 0;      // From 1, like the byte column. Both are 0 if the problem has no location.
  int column = 0;
  bool is_error = true;
  std::string file = {};  // Set only by a `Workspace`.
};

// The only exception that the library throws, besides `std::bad_alloc`. `what()` shows the location, if any.
class Error : public std::runtime_error {
 public:
  // For a host's function to throw.
  explicit Error(const std::string& message) : Error(message, {"argument", message, {}}) {}
  Error(const std::string& rendered, Problem problem)
      : std::runtime_error(rendered), problem_(std::make_shared<const Problem>(std::move(problem))) {}

  const Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const Problem> problem_;
};

}  // namespace oxbow
