#include "workspace/benthos/mapping_run.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/benthos/processors.h"

namespace oxbow::workspace::benthos {
namespace {

std::vector<Processor> ChooseMappings(const Config& config, const std::optional<std::string>& target) {
  const std::string_view wanted = target ? std::string_view(*target) : kUsualTarget;
  std::optional<Processors> chosen = config.Select(wanted);
  if (chosen && chosen->obstacle.empty() && !chosen->mappings.empty()) return std::move(chosen->mappings);
  const std::vector<std::string> pointers = config.MappingPointers();
  if (pointers.empty() && !target) throw BadTarget("it contains no mapping");
  if (!target && !chosen && pointers.size() == 1) return ChooseMappings(config, pointers.front());
  std::string message = chosen && !chosen->obstacle.empty()
                            ? chosen->obstacle
                            : Compose("it has no mapping at {}", syntax::Cite(wanted));
  constexpr std::size_t kMostListed = 20;
  if (!pointers.empty()) message += "; give `--at` a label, or one of";
  for (std::size_t index = 0; index < pointers.size() && index <= kMostListed; ++index)
    message += Compose("{} {}", index > 0 ? "," : "",
                       index < kMostListed ? syntax::Printable(pointers[index]) : "and more");
  throw BadTarget(message);
}

}  // namespace

MappingRun::MappingRun(eval::SourceFile file, Options options, LoadingWorld world)
    : world_(std::move(world)), options_(std::move(options)), warnings_{file} {
  options_.load.world = &world_;
  world_.set_loading(true);
  if (options_.is_pipeline) {
    config_.emplace(std::move(file), &world_);
    LoadPipeline(options_);
  } else {
    steps_.emplace_back(std::move(file), options_.load, options_.run);
  }
  world_.set_loading(false);
}

std::unique_ptr<MappingRun> MappingRun::Twin(unsigned number) const {
  Options options = options_;
  const std::span<const eval::Field> entries = metadata().fields();
  options.run.metadata = eval::Value::Object({entries.begin(), entries.end()});
  options.run.seed += (std::uint64_t{number} + 1) << 32;  // The steps of a pipeline add small numbers.
  return std::unique_ptr<MappingRun>(new MappingRun(warnings_.file, std::move(options), world_));
}

std::size_t MappingRun::uses_of_state() const {
  std::size_t uses = 0;
  for (const Step& step : steps_) uses += step.runner().uses_of_state();
  return uses;
}

void MappingRun::LoadPipeline(const Options& options) {
  const Config config(*config_);
  caches_ = config.MemoryCaches();
  for (const Processor& processor : ChooseMappings(config, options.target)) {
    const syntax::Range field = processor.mapping.range();
    for (const syntax::Range variable : config_->unset()) {
      if (variable.end <= field.start || variable.start >= field.end) continue;
      warnings_.diagnostics.Add(
          syntax::Diagnostic(syntax::Code::kPlaceholder, variable, "this variable is not set, so it is empty")
              .Help("give `--env NAME=TEXT`")
              .AsWarning());
    }
    eval::bloblang::RunOptions run = options.run;
    run.seed += steps_.size();
    run.as_mutation = run.as_mutation || processor.identity.processor == "mutation";
    run.caches = &caches_;
    try {
      steps_.emplace_back(processor.mapping, options.load, run);
    } catch (Trouble& trouble) {
      trouble.diagnostics.AddAll(warnings_.diagnostics);
      throw;
    }
  }
}

std::optional<MappingRun::Failed> MappingRun::RunSteps(const eval::bloblang::Message& message,
                                                       std::string& out) {
  std::vector<eval::bloblang::Message> batch;
  if (steps_.size() > 1) batch.push_back(message);
  for (std::size_t index = 0; index + 1 < steps_.size(); ++index) {
    std::vector<eval::bloblang::RuntimeError> errors = steps_[index].runner().Process(batch);
    if (!errors.empty()) return Failed{&steps_[index], std::move(errors.front())};
    if (batch.empty()) return std::nullopt;
  }
  std::optional<eval::bloblang::RuntimeError> error =
      steps_.back().runner().Run(batch.empty() ? message : batch.front(), out);
  return error ? std::optional(Failed{&steps_.back(), std::move(*error)}) : std::nullopt;
}

}  // namespace oxbow::workspace::benthos
