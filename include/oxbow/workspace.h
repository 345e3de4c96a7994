// Checks, formats and rewrites many files, as the command line does. Link `oxbow::oxbow`.
//
//   const oxbow::Workspace fleet({"configs"});
//   fleet.Apply(oxbow::Plan::Load("plan.yaml")).Save();
#pragma once

#include <oxbow/error.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

// A list of edits; see docs/rewriting.md. Both factories throw `Error` if the plan is invalid.
class Plan {
 public:
  // From YAML or JSON.
  static Plan Parse(std::string_view text);
  static Plan Load(const std::string& path);

 private:
  friend class Workspace;
  struct State;

  explicit Plan(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  std::shared_ptr<const State> state_;
};

// New texts that have not been written yet.
struct Changes {
  struct File {
    std::string path;
    std::string before;
    std::string after;
  };

  // As `--diff` prints it.
  std::string Patch() const;
  // Writes all or none. Throws `Error`, also if another program has changed a file since it was read.
  void Save() const;

  std::vector<File> files;  // In path order.
  std::vector<Problem> warnings;
};

struct WorkspaceOptions {
  bool merge = false;     // As `--merge`: the files of a folder are one config.
  bool embedded = false;  // As `--embedded`: also the configs in YAML and Markdown files.
};

// Each call finds and reads the files again, with the nearest `.oxbow.toml` of each, on all cores. A warning
// with the code `file` reports what was skipped. Any call may throw `Error`.
class Workspace {
 public:
  // Files and folders.
  explicit Workspace(std::vector<std::string> paths, const WorkspaceOptions& options = {});

  // The paths of the files, in order.
  std::vector<std::string> Files() const;

  std::vector<Problem> Check() const;
  // These two throw for the first file or step that fails.
  Changes Format() const;
  Changes Apply(const Plan& plan) const;

  // Rolls back a `Save` or a command that was killed part-way. Returns messages about what it found, if
  // anything.
  std::vector<std::string> Recover() const;

 private:
  std::vector<std::string> paths_;
  WorkspaceOptions options_;
};

}  // namespace oxbow
