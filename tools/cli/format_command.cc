#include "printer/format.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"
#include "workspace/diff.h"
#include "workspace/replacement.h"

namespace oxbow::cli {
namespace {

// What to do with a file's new text.
enum class Disposition : std::uint8_t { kPrint, kWrite, kList, kDiff };

constexpr Flag kWrite{"-w,--write", "", "Save the result in each file"};
constexpr Flag kList{"-t,--check,--test", "", "List the files that would change; exit 1 if any"};
constexpr Flag kDiff{"--diff", "", "Print the changes as a patch; exit 1 if any"};

Disposition DispositionOf(const Arguments& arguments) {
  if (arguments.Has(kWrite) && (arguments.Has(kList) || arguments.Has(kDiff)))
    throw UsageError("`--write` cannot be combined with `--check` or `--diff`");
  if (arguments.Has(kWrite)) return Disposition::kWrite;
  if (arguments.Has(kDiff)) return Disposition::kDiff;
  return arguments.Has(kList) ? Disposition::kList : Disposition::kPrint;
}

using syntax::Source;
using workspace::Input;

constexpr Flag kStrict{"--strict", "", "Refuse a missing trailing comma or \\' rather than repair it"};
constexpr Flag kIndent{"--indent", "tab|N", "Indent with tabs or N spaces"};
constexpr Flag kLineEnding{"--line-ending", "lf|crlf|keep",
                           "The default is lf; keep follows each file's first line"};
constexpr Flag kFormatFlags[] = {kPaths,      kWrite,    kList,    kDiff,      kStrict,  kIndent,
                                 kLineEnding, kEmbedded, kThreads, kStdinName, kLanguage};

struct FormatFlags {
  explicit FormatFlags(const Arguments& arguments)
      : disposition(DispositionOf(arguments)),
        strict(arguments.Has(kStrict)),
        indent(arguments.Parsed(kIndent, workspace::ParseIndent, "`tab` or a number from 1 to 16")),
        line_ending(arguments.Choice<printer::LineEnding>(kLineEnding)) {}

  Disposition disposition;
  bool strict;
  std::optional<int> indent;
  std::optional<printer::LineEnding> line_ending;
};

printer::Options OptionsFor(const FormatFlags& command, const Input& input) {
  const printer::Options& settings = input.settings->format;
  return {.indent = command.indent.value_or(settings.indent),
          .line_ending = command.line_ending.value_or(settings.line_ending),
          .repair = !command.strict};
}

ExitStatus RunFormat(const Arguments& arguments, Console& console) {
  const FormatFlags command(arguments);
  Batch batch(InputFlags(arguments), console);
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

}  // namespace

constexpr Command kFormatCommand{.name = "fmt",
                                 .alias = "format",
                                 .summary = "Format files as `alloy fmt` does",
                                 .flags = kFormatFlags,
                                 .footer = R"(Examples:
  oxbow fmt config.alloy                  print the file, formatted
  oxbow fmt -w .                          format every config below this folder
  oxbow fmt --check .                     list the files that would change
  oxbow fmt --diff . | git apply          the same changes, as a patch
  oxbow fmt --stdin-filename a.alloy      for editors: standard input to standard output

Folders are searched for .alloy, .river, .rvr and .blobl files, less those in hidden folders and those
that .gitignore or `exclude` names. Settings come from the nearest .oxbow.toml above each file; flags win.)",
                                 .run = RunFormat};

}  // namespace oxbow::cli
