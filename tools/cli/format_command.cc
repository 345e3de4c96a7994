#include "printer/format.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/changes.h"
#include "tools/cli/commands.h"
#include "workspace/job_stream.h"
#include "workspace/replacement.h"

namespace oxbow::cli {
namespace {

using syntax::Source;
using workspace::Input;

constexpr Flag kStrict{"--strict", "", "Reject a missing trailing comma or \\' instead of repairing it"};
constexpr Flag kIndent{"--indent", "tab|N", "Indent with tabs or N spaces"};
constexpr Flag kLineEnding{"--line-ending", "lf|crlf|keep",
                           "The default is lf; keep follows each file's first line"};
constexpr Flag kFormatFlags[] = {kPaths,   kWrite,      kList,      kDiff,       kStrict,
                                 kIndent,  kLineEnding, kEmbedded,  kEverywhere, kDenySkipped,
                                 kVerbose, kThreads,    kStdinName, kLanguage,   kAnyAlloyVersion};

class Formatting {
 public:
  Formatting(const Arguments& arguments, Console& console)
      : strict_(arguments.Has(kStrict)),
        indent_(arguments.Parsed(kIndent, workspace::ParseIndent, "`tab` or a number from 1 to 16")),
        line_ending_(arguments.Choice<printer::LineEnding>(kLineEnding)),
        batch_(InputFlags(arguments), console, Batch::Purpose::kFormat),
        changes_(arguments, batch_, console),
        threads_(batch_.flags().threads, batch_.inputs().size()) {}

  ExitStatus Run() {
    const Job job = std::bind_front(&Formatting::Process, this);
    const ExitStatus status = batch_.Report([&](std::size_t index) {
      Outcome outcome = Batch::Process(batch_.inputs()[index], job);
      threads_.FinishFile();
      return outcome;
    });
    return std::max(status, batch_.Account());
  }

 private:
  Outcome Process(const Input& input, workspace::Reader reader) const {
    if (!input.settings->is_formatted) return Leave(input, reader);
    const bool needs_no_text = changes_.disposition() == Disposition::kListNames && !Batch::IsHost(input) &&
                               !workspace::IsTemplate(input) && input.origin != Input::Origin::kStandardInput;
    return needs_no_text ? Check(input, reader) : Format(input, reader);
  }

  printer::Options OptionsFor(const Input& input) const {
    const printer::Options& settings = input.settings->format;
    return {.language = Batch::LanguageOf(input),
            .indent = indent_.value_or(settings.indent),
            .line_ending = line_ending_.value_or(settings.line_ending),
            .repair = !strict_,
            .dialect = settings.dialect};
  }

  // An editor that pipes a file through must get it back, and takes any message for failure.
  Outcome Leave(const Input& input, workspace::Reader& reader) const {
    Outcome outcome{.reading = {.skips = {{workspace::Skip::Reason::kNotFormatted, input.path}}}};
    if (changes_.disposition() == Disposition::kPrint) outcome.text = reader.ReadAll();
    if (input.origin == Input::Origin::kNamed && !batch_.has_several())
      outcome.errors = Compose("oxbow: {} is left as it is: its settings have `format = false`\n",
                               syntax::Cite(input.path));
    return outcome;
  }

  Outcome Check(const Input& input, workspace::Reader& reader) const {
    const printer::Options options = OptionsFor(input);
    std::optional<printer::Verdict> verdict =
        printer::CheckFormatInPieces({reader.size(), std::bind_front(&workspace::Reader::From, &reader)},
                                     options, threads_.For(reader.size()));
    if (!verdict) {
      const Source source = reader.ReadAll();
      syntax::Diagnostics diagnostics;
      verdict = printer::CheckFormat(source, options, diagnostics, threads_.For(source.size()));
      if (verdict == printer::Verdict::kRefused) return batch_.Refuse(input, source, diagnostics);
    }
    return verdict == printer::Verdict::kFormatted ? Outcome() : changes_.List(input);
  }

  Outcome Format(const Input& input, workspace::Reader& reader) const {
    const std::optional<workspace::Document> writable = WritablePart(input, Batch::Read(input, reader));
    if (!writable) return {.reading = Withheld(input)};
    const workspace::Document& document = *writable;
    syntax::Diagnostics diagnostics;
    workspace::Reading reading = batch_.Tally(input, document);
    const std::optional<Source> formatted = document.Format(OptionsFor(input), diagnostics, &reading.skips,
                                                            threads_.For(document.source().size()));
    if (!formatted) return batch_.Refuse(input, document.source(), diagnostics);
    Outcome outcome = changes_.Show(input, document.source(), *formatted);
    outcome.reading = std::move(reading);
    if (changes_.disposition() == Disposition::kSave && formatted->text() != document.source().text()) {
      workspace::Replacement(input.path, document.source(), *formatted).Commit();
    }
    return outcome;
  }

  bool strict_;
  std::optional<int> indent_;
  std::optional<printer::LineEnding> line_ending_;
  Batch batch_;
  Changes changes_;
  workspace::ThreadShares threads_;
};

ExitStatus RunFormat(const Arguments& arguments, Console& console) {
  return Formatting(arguments, console).Run();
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

Folders are searched for .alloy, .river, .rvr and .blobl files, skipping hidden folders and anything
matched by .gitignore or `exclude`. Each file uses the nearest .oxbow.toml; flags override it.)",
                                 .run = RunFormat};

}  // namespace oxbow::cli
