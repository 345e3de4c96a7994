// What `oxbow eval` runs on each message: one mapping, or some of a pipeline's.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "workspace/benthos/loading_world.h"
#include "workspace/benthos/step.h"

namespace oxbow::workspace::benthos {

// The target names no mappings. The text says which there are.
class BadTarget : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class MappingRun {
 public:
  struct Options {
    eval::bloblang::LoadOptions load;
    eval::bloblang::RunOptions run;
    bool is_pipeline = false;
    std::optional<std::string> target;  // By default the pipeline's processors, or else its only mapping.
  };

  // Throws `Trouble` or `BadTarget`.
  MappingRun(eval::SourceFile file, const Options& options)
      : MappingRun(std::move(file), options, LoadingWorld(*options.load.world)) {}
  MappingRun(const MappingRun&) = delete;
  MappingRun& operator=(const MappingRun&) = delete;

  // The same mappings, loaded again from the same texts, so that the thread `number` shares no value with
  // another. It may be called while this one runs.
  std::unique_ptr<MappingRun> Twin(unsigned number) const;

  // What each message arrives with.
  const eval::Value& metadata() const { return options_.run.metadata; }
  // See `Runner::uses_of_state`.
  std::size_t uses_of_state() const;

  // One for each variable in these mappings that had no value.
  const Trouble& warnings() const { return warnings_; }

  // Appends a line to `out`, unless the message is deleted or fails. An error's text starts with `origin()`.
  template <typename Origin>
  std::optional<Trouble> Run(const eval::bloblang::Message& message, std::string& out, Origin origin) {
    std::optional<Failed> failed = RunSteps(message, out);
    if (!failed) return std::nullopt;
    failed->error.diagnostic.message.insert(0, origin());
    return failed->step->Locate(failed->error);
  }

 private:
  struct Failed {
    const Step* step;
    eval::bloblang::RuntimeError error;
  };

  MappingRun(eval::SourceFile file, Options options, LoadingWorld world);
  void LoadPipeline(const Options& options);
  std::optional<Failed> RunSteps(const eval::bloblang::Message& message, std::string& out);

  LoadingWorld world_;
  Options options_;
  Trouble warnings_;
  std::optional<YamlFile> config_;
  eval::bloblang::Caches caches_;
  std::deque<Step> steps_;
};

}  // namespace oxbow::workspace::benthos
