// A config that is read, checked and evaluated, so that samples can be sent through it.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "check/options.h"
#include "syntax/line_index.h"
#include "syntax/render.h"
#include "trace/tracer.h"
#include "workspace/machine_world.h"
#include "workspace/workspace.h"

namespace oxbow::workspace::testing {

// A config that cannot be read, or that Alloy would not load. `what()` is one line.
class UnusableConfig : public std::runtime_error {
 public:
  explicit UnusableConfig(const std::string& reason, std::string rendered = {})
      : std::runtime_error(reason), errors(std::move(rendered)) {}

  std::string errors;  // Its diagnostics as text, if it was read.
};

class PipelineConfig {
 public:
  struct Options {
    trace::Pins pins;
    std::function<void(check::Options&)> adjust;  // As flags do. May be empty.
    syntax::Colour colour = syntax::Colour::kOff;
  };

  // `files` are one config, or one YAML or Markdown file, and must outlive this. Every level of stability is
  // allowed, unless `adjust` says otherwise. Throws `UnusableConfig`.
  PipelineConfig(const Workspace& files, const Options& options);

  // It must not outlive this. Throws `trace::BadStart` or `trace::Undecided`.
  std::unique_ptr<trace::Tracer> StartAt(std::string_view component, trace::Tracer::Detail detail) const;

 private:
  void Read(const Workspace& files);
  void RequireNoErrors(syntax::Colour colour) const;
  std::uint32_t LineOf(const model::File& file, std::uint32_t offset) const;

  MachineWorld machine_;
  trace::PinnedWorld world_;
  check::Options check_;
  std::vector<eval::SourceFile> sources_;
  std::optional<Document> host_;
  std::deque<model::Config> configs_;                       // A host may have several.
  mutable std::map<const char*, syntax::LineIndex> lines_;  // By the start of each text.
};

}  // namespace oxbow::workspace::testing
