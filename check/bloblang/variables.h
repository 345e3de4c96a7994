// Fills in a pipeline's `${NAME}` for a check, which may not know its value.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "eval/bloblang/config_variables.h"
#include "eval/world.h"
#include "syntax/diagnostic.h"

namespace oxbow::check::bloblang {

class FilledMapping {
 public:
  using CountErrors = std::function<std::size_t(const syntax::Source&)>;

  // A variable with no value in `world` and no default gets whichever stand-in leaves the fewest syntax
  // errors.
  FilledMapping(std::string_view text, std::vector<eval::bloblang::ConfigVariable> variables,
                const eval::World* world, const CountErrors& count_errors);

  syntax::Source source() const { return syntax::Source(filled_.map.text()); }
  // The stand-ins, in `source`.
  std::span<const syntax::Range> unknowns() const { return unknowns_; }
  // Whether one stands for whole statements, which may set any variable and define any map.
  bool has_unknown_statements() const { return has_unknown_statements_; }

  // In the offsets of the text as it was written. Nothing for a warning that is about a stand-in.
  std::optional<syntax::Diagnostic> ToWritten(syntax::Diagnostic diagnostic) const;

 private:
  eval::bloblang::FilledText filled_{syntax::SourceMap(0)};
  std::vector<syntax::Range> unknowns_;
  bool has_unknown_statements_ = false;
};

}  // namespace oxbow::check::bloblang
