#include "eval/bloblang/mapping.h"

#include "eval/bloblang/loader.h"
#include "syntax/bloblang/parse.h"

namespace oxbow::eval::bloblang {

std::optional<Mapping> Mapping::Load(const syntax::Tree& tree, const LoadOptions& options,
                                     syntax::Diagnostics& diagnostics) {
  auto program = std::make_shared<Program>();
  program->operators = options.operators;
  program->purpose = options.purpose;
  program->vocabulary = options.vocabulary;
  program->files.push_back({options.path, tree.source()});
  Budget budget;
  Loader loader(*program, program->files.front(), options, budget, diagnostics, nullptr);
  program->main = loader.LoadFile(tree);
  if (loader.failed()) return std::nullopt;
  return Mapping(std::move(program));
}

std::optional<Mapping> Mapping::Load(const syntax::Source& source, const LoadOptions& options,
                                     syntax::Diagnostics& diagnostics) {
  syntax::Diagnostics mistakes;
  const syntax::Tree tree = syntax::bloblang::Parse(source, mistakes, nullptr, {options.vocabulary.dialect});
  if (mistakes.empty()) return Load(tree, options, diagnostics);
  diagnostics.AddAll(std::move(mistakes));
  return std::nullopt;
}

}  // namespace oxbow::eval::bloblang
