// One mapping, loaded from a file or from a config's field, and ready to run.
#pragma once

#include <memory>

#include "eval/bloblang/runner.h"
#include "workspace/benthos/yaml_file.h"

namespace oxbow::workspace::benthos {

class Step {
 public:
  // These two throw `Trouble` with the load errors. `load.world` must outlive the step, and so must `field`.
  Step(eval::SourceFile file, eval::bloblang::LoadOptions load, const eval::bloblang::RunOptions& run);
  Step(Node field, eval::bloblang::LoadOptions load, const eval::bloblang::RunOptions& run);

  eval::bloblang::Runner& runner() const { return *runner_; }
  // In the file that the user wrote.
  Trouble Locate(const eval::bloblang::RuntimeError& error) const;

 private:
  void Load(eval::bloblang::LoadOptions load, const eval::bloblang::RunOptions& run);
  Trouble InOwnFile(const syntax::Diagnostics& diagnostics) const;

  eval::SourceFile text_;
  Node field_;
  std::unique_ptr<eval::bloblang::Runner> runner_;
};

}  // namespace oxbow::workspace::benthos
