#include "tools/cli/changes.h"

#include "syntax/quoting.h"
#include "workspace/diff.h"

namespace oxbow::cli {
namespace {

Disposition DispositionOf(const Arguments& arguments) {
  if (arguments.Has(kWrite) && (arguments.Has(kList) || arguments.Has(kDiff)))
    throw UsageError("`--write` cannot be combined with `--check` or `--diff`");
  if (arguments.Has(kWrite)) return Disposition::kSave;
  if (arguments.Has(kDiff)) return Disposition::kPatch;
  return arguments.Has(kList) ? Disposition::kListNames : Disposition::kPrint;
}

}  // namespace

Changes::Changes(const Arguments& arguments, const Batch& batch, const Console& console)
    : disposition_(DispositionOf(arguments)), console_(console) {
  if (disposition_ == Disposition::kPrint && batch.has_several()) {
    throw UsageError(
        "a folder or several files need `-w` to save, `--check` to list or `--diff` to show the changes");
  }
  if (disposition_ == Disposition::kSave && batch.has_standard_input()) {
    throw UsageError("`--write` needs files or folders: standard input cannot be saved");
  }
}

Outcome Changes::Show(const workspace::Input& input, const syntax::Source& before,
                      const syntax::Source& after) const {
  if (disposition_ == Disposition::kPrint) return {.text = after};
  if (disposition_ == Disposition::kSave || after.text() == before.text()) return {};
  if (disposition_ == Disposition::kListNames) return List(input);
  return {
      .status = ExitStatus::kFinding,
      .out = workspace::UnifiedDiff(PathForPatch(input), before.text(), after.text(), console_.out_colour())};
}

Outcome Changes::List(const workspace::Input& input) const {
  // A program that reads the list needs each name's very bytes, unless they would pass for more than a name.
  const bool is_safe =
      !console_.out_is_terminal() && input.path.find("::") == std::string::npos &&
      std::ranges::none_of(input.path, [](char byte) { return static_cast<unsigned char>(byte) < ' '; });
  return {.status = ExitStatus::kFinding,
          .out = (is_safe ? input.path : syntax::PrintablePath(input.path)) + '\n'};
}

}  // namespace oxbow::cli
