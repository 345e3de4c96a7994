#include "check/bloblang/check.h"

#include <algorithm>

#include "check/bloblang/habits.h"
#include "check/bloblang/names.h"
#include "check/bloblang/surprises.h"
#include "check/bloblang/variables.h"
#include "eval/bloblang/mapping.h"
#include "syntax/bloblang/interpolations.h"
#include "syntax/bloblang/parse.h"

namespace oxbow::check::bloblang {
namespace {

using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::Range;
using syntax::Source;

Diagnostic Shifted(Diagnostic diagnostic, std::uint32_t by) {
  const auto shift = [&](Range& range) { range = Range::At(range.start + by, range.size()); };
  shift(diagnostic.range);
  if (diagnostic.note) shift(diagnostic.note->range);
  for (syntax::TextEdit& edit : diagnostic.fix) shift(edit.range);
  return diagnostic;
}

// Those that lie in `part`, counted from its start.
std::vector<Range> RangesWithin(std::span<const Range> ranges, Range part) {
  std::vector<Range> within;
  for (auto range = std::ranges::lower_bound(ranges, part.start, {}, &Range::start);
       range != ranges.end() && range->start < part.end; ++range) {
    within.push_back(Range::At(range->start - part.start, range->size()));
  }
  return within;
}

// Checks a text whose variables have been filled in.
struct TextCheck {
  void Run(const Source& text, std::span<const Range> unknowns, Diagnostics& diagnostics) const {
    if (!options.place.is_interpolated) return RunOnMapping(text, unknowns, diagnostics);
    for (const auto& [range, is_well_framed] :
         syntax::bloblang::FindInterpolations(text.text(), diagnostics)) {
      if (!is_well_framed) continue;
      Diagnostics found(diagnostics.limit());
      RunOnMapping(Source(text.Slice(range)), RangesWithin(unknowns, range), found);
      for (const Diagnostic& diagnostic : found) diagnostics.Add(Shifted(diagnostic, range.start));
    }
  }

  void RunOnMapping(const Source& text, std::span<const Range> unknowns, Diagnostics& diagnostics) const {
    Diagnostics errors = diagnostics.ForSyntax();
    const syntax::Tree tree = syntax::bloblang::Parse(
        text, errors, nullptr, {options.vocabulary.dialect, options.place.is_interpolated});
    if (!errors.empty() || only_parses) return diagnostics.AddAll(std::move(errors));
    eval::bloblang::Mapping::Load(tree,
                                  {.path = path,
                                   .world = options.place.is_mounted ? nullptr : world,
                                   .purpose = eval::bloblang::Purpose::kCheck,
                                   .vocabulary = options.vocabulary,
                                   .in_pipeline = options.place.in_pipeline,
                                   .unknowns = unknowns},
                                  diagnostics);
    CheckNames(tree, given, diagnostics);
    CheckOperators(tree, diagnostics);
    CheckHabits(tree, diagnostics);
  }

  const std::string& path;
  const eval::World* world;
  const Options& options;
  GivenNames given;
  bool only_parses = false;
};

}  // namespace

void Check(const eval::SourceFile& file, const eval::World* world, Diagnostics& diagnostics,
           const Options& options) {
  TextCheck check{file.path, world, options,
                  options.place.has_label ? GivenNames::kLabel : GivenNames::kNone};
  std::vector<eval::bloblang::ConfigVariable> variables;
  if (options.place.in_pipeline) variables = eval::bloblang::FindConfigVariables(file.source.text());
  if (variables.empty()) return check.Run(file.source, {}, diagnostics);

  const FilledMapping filled(file.source.text(), std::move(variables), world, [&](const Source& text) {
    Diagnostics errors;
    TextCheck{file.path, world, options, check.given, true}.Run(text, {}, errors);
    return errors.size();
  });
  const Source text = filled.source();
  if (text.text().find_first_not_of(" \t\r\n") == std::string_view::npos) return;  // The field is then unset.
  if (filled.has_unknown_statements()) check.given = GivenNames::kAny;
  Diagnostics found(diagnostics.limit());
  check.Run(text, filled.unknowns(), found);
  for (const Diagnostic& diagnostic : found) {
    if (std::optional<Diagnostic> written = filled.ToWritten(diagnostic))
      diagnostics.Add(std::move(*written));
  }
}

}  // namespace oxbow::check::bloblang
