#include <oxbow/diff.h>

#include "api/guarded.h"
#include "eval/alloy/variables.h"
#include "syntax/line_index.h"
#include "workspace/comparison/comparison.h"

namespace oxbow {
namespace {

Difference DifferenceOf(const edit::diff::Change& change) {
  return {std::string(edit::diff::kChangeNames[static_cast<std::size_t>(change.kind)]),
          change.address,
          change.old_text,
          change.new_text,
          change.path,
          static_cast<int>(change.line)};
}

}  // namespace

std::vector<Difference> Diff(std::string_view before, std::string_view after) {
  const eval::World no_files;
  const eval::alloy::Variables no_variables;
  const catalog::Catalog& catalog = catalog::Catalog::BuiltIn();
  const eval::SourceFile files[] = {{"<before>", SourceOf(before)}, {"<after>", SourceOf(after)}};
  for (const eval::SourceFile& file : files)
    ThrowIfError(model::File(file.path, file.source).diagnostics(), file.path, file.source);
  const model::Config old_config({&files[0], 1}, no_variables, no_files, catalog);
  const model::Config new_config({&files[1], 1}, no_variables, no_files, catalog);
  const syntax::LineIndex old_lines(before);
  const syntax::LineIndex new_lines(after);
  std::vector<Difference> differences;
  for (edit::diff::Change& change : edit::diff::Compare(old_config, new_config, catalog).changes) {
    if (!change.is_imported)
      change.line = (change.is_placed_in_old() ? old_lines : new_lines).PositionOf(change.offset).line;
    differences.push_back(DifferenceOf(change));
  }
  return differences;
}

std::vector<Difference> DiffFiles(const std::string& before, const std::string& after) {
  return Guarded(after, [&] {
    const auto as_file = [](const std::string& path) { return path == "-" ? "./-" : path; };
    workspace::Comparison comparison;
    comparison.Add(as_file(before), as_file(after),
                   {{.search = {.embedded = true}}, nullptr, syntax::Colour::kOff});
    if (const std::string trouble = comparison.errors + comparison.notes; !trouble.empty())
      throw Error(trouble, {"file", trouble, {}});
    std::vector<Difference> differences;
    for (const edit::diff::Difference& config : comparison.differences) {
      for (const edit::diff::Change& change : config.changes) differences.push_back(DifferenceOf(change));
    }
    return differences;
  });
}

}  // namespace oxbow
