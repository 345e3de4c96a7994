#include "workspace/testing/pipeline_config.h"

#include <algorithm>

#include "eval/alloy/variables.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/check_run.h"
#include "workspace/checking.h"
#include "workspace/reporting.h"

namespace oxbow::workspace::testing {
namespace {

trace::Pins WithEnvironmentOfSettings(trace::Pins pins, const Workspace& files) {
  if (files.inputs().empty() || files.inputs().front().settings == nullptr) return pins;
  const auto& assumed = files.inputs().front().settings->check.environment;
  pins.environment.insert(assumed.begin(), assumed.end());
  return pins;
}

}  // namespace

PipelineConfig::PipelineConfig(const Workspace& files, const Options& options)
    : world_(machine_, WithEnvironmentOfSettings(options.pins, files)) {
  Read(files);
  if (options.adjust) options.adjust(check_);
  RequireNoErrors(options.colour);
  const auto evaluate = [&](std::span<const eval::SourceFile> sources) {
    configs_.emplace_back(sources, eval::alloy::Variables(), world_, CatalogFor(check_));
    if (configs_.back().instance() == nullptr) configs_.pop_back();
  };
  if (!host_) evaluate(sources_);
  if (host_) {
    for (const eval::SourceFile& region : host_->Configs(sources_.front().path)) evaluate({&region, 1});
  }
  if (configs_.empty())
    throw UnusableConfig(Compose("{} contains no Alloy config", syntax::Cite(sources_.front().path)));
}

void PipelineConfig::Read(const Workspace& files) {
  std::vector<const Input*> inputs;
  for (const Input& input : files.inputs()) {
    const bool is_walked = input.origin == Input::Origin::kWalked;
    if (!is_walked || (LanguageOf(input) == syntax::Language::kAlloy && !IsHost(input)))
      inputs.push_back(&input);
  }
  if (inputs.empty())
    throw UnusableConfig("no `.alloy` file is directly in that folder, and Alloy reads no others");
  for (const Input* input : inputs) {
    if (LanguageOf(*input) != syntax::Language::kAlloy)
      throw UnusableConfig(Compose("{} is Bloblang; `oxbow eval` runs a mapping", syntax::Cite(input->path)));
    const std::string trouble = TroubleOf([&] { sources_.push_back({input->path, Open(*input).ReadAll()}); });
    if (!trouble.empty())
      throw UnusableConfig(Compose("{}: {}", syntax::PrintablePath(input->path), syntax::Printable(trouble)));
    if (!IsHost(*input)) continue;
    if (inputs.size() > 1)
      throw UnusableConfig("a YAML or Markdown file cannot be one config with other files");
    // Nothing is read as a template: to run one would be to guess what it renders.
    host_.emplace(input->path, sources_.back().source, std::nullopt, Document::Templates::kReport,
                  syntax::Dialect::kNone);
  }
  check_ = CheckOptionsFor(files, *inputs.front());
  if (check_.extent != check::Extent::kFragment) check_.extent = check::Extent::kWhole;
  check_.grades.clear();  // A warning that fails `check` does not stop Alloy.
  check_.stability = check::StabilityLevel::kExperimental;
  check_.community = true;
}

void PipelineConfig::RequireNoErrors(syntax::Colour colour) const {
  const DocumentChecker checker(world_);
  std::string errors;
  for (check::Findings& findings : host_ ? checker.Check(*host_, sources_.front().path, check_)
                                         : checker.CheckTogether(sources_, check_)) {
    findings.diagnostics.Filter(std::mem_fn(&syntax::Diagnostic::is_error));
    errors += RenderWithoutSecrets(findings.diagnostics, findings.path, findings.source, colour,
                                   &CatalogFor(check_));
  }
  if (!errors.empty())
    throw UnusableConfig("Alloy would not load this config, so nothing was sent through it", errors);
}

std::unique_ptr<trace::Tracer> PipelineConfig::StartAt(std::string_view component,
                                                       trace::Tracer::Detail detail) const {
  const auto has_it = [&](const model::Config& config) {
    return trace::FindComponent(config, component) != nullptr;
  };
  if (configs_.size() > 1 && std::ranges::count_if(configs_, has_it) > 1)
    throw trace::BadStart(Compose("several configs in this file have {}; put one in a file of its own",
                                  syntax::Cite(component)));
  const auto found = std::ranges::find_if(configs_, has_it);
  return std::make_unique<trace::Tracer>(
      trace::TracedConfig{
          found != configs_.end() ? *found : configs_.front(), CatalogFor(check_), world_,
          [this](const model::File& file, std::uint32_t offset) { return LineOf(file, offset); }},
      component, detail);
}

std::uint32_t PipelineConfig::LineOf(const model::File& file, std::uint32_t offset) const {
  std::string_view text = file.tree().source().text();
  for (const Region& region : host_ ? host_->regions() : std::span<const Region>()) {
    if (region.source().data() != text.data()) continue;
    offset = region.ToHost(syntax::Range::At(offset, 1)).start;
    text = host_->source().text();
    break;
  }
  return lines_.try_emplace(text.data(), text).first->second.PositionOf(offset).line;
}

}  // namespace oxbow::workspace::testing
