#include "workspace/benthos/step.h"

namespace oxbow::workspace::benthos {

namespace bloblang = eval::bloblang;

Step::Step(eval::SourceFile file, bloblang::LoadOptions load, const bloblang::RunOptions& run)
    : text_(std::move(file)) {
  Load(std::move(load), run);
}

Step::Step(Node field, bloblang::LoadOptions load, const bloblang::RunOptions& run)
    : text_{field.file().written().path, syntax::Source(field.Text())}, field_(field) {
  load.in_pipeline = true;
  Load(std::move(load), run);
}

void Step::Load(bloblang::LoadOptions load, const bloblang::RunOptions& run) {
  load.path = text_.path;
  syntax::Diagnostics errors;
  std::optional<bloblang::Mapping> mapping = bloblang::Mapping::Load(text_.source, load, errors);
  if (!mapping) throw InOwnFile(errors);
  runner_ = std::make_unique<bloblang::Runner>(std::move(*mapping), *load.world, run);
}

Trouble Step::InOwnFile(const syntax::Diagnostics& diagnostics) const {
  if (!field_) return {text_, diagnostics};
  Trouble trouble{field_.file().written()};
  for (const syntax::Diagnostic& diagnostic : diagnostics) trouble.diagnostics.Add(field_.Locate(diagnostic));
  return trouble;
}

Trouble Step::Locate(const bloblang::RuntimeError& error) const {
  syntax::Diagnostics one;
  one.Add(error.diagnostic);
  return error.file->source.data() == text_.source.data() ? InOwnFile(one) : Trouble{*error.file, one};
}

}  // namespace oxbow::workspace::benthos
