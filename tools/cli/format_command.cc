#include "printer/format.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"
#include "workspace/diff.h"
#include "workspace/replacement.h"

namespace oxbow::cli {
namespace {

using syntax::Source;
using workspace::Input;

printer::Options OptionsFor(const FormatCommand& command, const Input& input) {
  const printer::Options& settings = input.settings->format;
  return {.indent = command.indent.value_or(settings.indent),
          .line_ending = command.line_ending.value_or(settings.line_ending),
          .repair = !command.strict};
}

}  // namespace

ExitStatus Run(const FormatCommand& command, Console& console) {
  Batch batch(command.inputs, console);
  if (command.disposition == Disposition::kPrint && batch.has_several()) {
    throw UsageError(
        "a folder or several files need `-w` to save, `--check` to list or `--diff` to show the changes");
  }
  if (command.disposition == Disposition::kWrite && batch.has_standard_input()) {
    throw UsageError("`--write` needs files or folders: standard input cannot be saved");
  }

  const auto list = [&](const Input& input, workspace::Reader reader) -> Outcome {
    const printer::Options options = OptionsFor(command, input);
    std::optional<printer::Verdict> verdict = printer::CheckFormatInPieces(
        {reader.size(), std::bind_front(&workspace::Reader::From, &reader)}, options);
    if (!verdict) {
      const Source source = reader.ReadAll();
      syntax::Diagnostics diagnostics;
      verdict = printer::CheckFormat(source, options, diagnostics);
      if (verdict == printer::Verdict::kRefused) return batch.Refuse(input, source, diagnostics);
    }
    if (verdict == printer::Verdict::kFormatted) return {};
    return {.status = ExitStatus::kFinding,
            .out = (console.out_is_terminal() ? syntax::Printable(input.path) : input.path) + '\n'};
  };

  const auto format = [&](const Input& input, workspace::Reader reader) -> Outcome {
    const Source source = reader.ReadAll();
    syntax::Diagnostics diagnostics;
    const std::optional<Source> formatted = printer::Format(source, OptionsFor(command, input), diagnostics);
    if (!formatted) return batch.Refuse(input, source, diagnostics);
    if (command.disposition == Disposition::kPrint) return {.text = formatted};
    if (formatted->text() == source.text()) return {};
    if (command.disposition == Disposition::kDiff) {
      return {.status = ExitStatus::kFinding,
              .out = workspace::UnifiedDiff(PathForPatch(input), source.text(), formatted->text(),
                                            console.out_colour())};
    }
    workspace::Replacement(input.path, source, *formatted).Commit();
    return {};
  };

  return command.disposition == Disposition::kList ? batch.Run(list) : batch.Run(format);
}

}  // namespace oxbow::cli
