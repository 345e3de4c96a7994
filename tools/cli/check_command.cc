#include <algorithm>
#include <atomic>

#include "check/fix.h"
#include "tools/cli/batch.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/check_flags.h"
#include "tools/cli/commands.h"
#include "workspace/check_run.h"
#include "workspace/gate/baseline.h"
#include "workspace/gate/report.h"
#include "workspace/machine_world.h"
#include "workspace/reporting.h"

namespace oxbow::cli {
namespace {

using check::Findings;
using workspace::Input;

constexpr Flag kCheckFormat{"--format", "json|github|gitlab|junit|sarif|text",
                            "Report format; text goes to standard error, the rest to standard output"};
constexpr Flag kCheckDeny{"--deny-warnings", "", "Exit 1 on warnings too"};
constexpr Flag kBaseline{"--baseline", "FILE", "Report only findings that are not in this baseline"};
constexpr Flag kWriteBaseline{"--write-baseline", "FILE",
                              "Save the current findings as a baseline instead of reporting them"};
constexpr Flag kCheckMerge{"--merge", "", "Treat a folder's .alloy files as one config, as Alloy does"};
constexpr Flag kCheckEnvironment{"--env", "NAME=TEXT",
                                 "Set a variable for sys.env or ${NAME}; all others are unknown"};
constexpr Flag kConfigFormat{"--config.format", "alloy",
                             "Accepted for `alloy validate` compatibility; must be alloy"};
constexpr Flag kBypassConversion{"--config.bypass-conversion-errors", "",
                                 "Accepted for `alloy validate` compatibility; ignored"};
constexpr Flag kExtraArguments{"--config.extra-args", "TEXT",
                               "Accepted for `alloy validate` compatibility; ignored"};
constexpr Flag kCheckFlags[] = {
    kPaths,       kCheckFix,      kCheckFormat,    kCheckDeny,        kBaseline,         kWriteBaseline,
    kCheckMerge,  kCheckFragment, kCheckStability, kCheckCommunity,   kCheckEnvironment, kAlloyVersion,
    kCatalogFile, kEmbedded,      kEverywhere,     kDenySkipped,      kVerbose,          kStdinName,
    kLanguage,    kThreads,       kConfigFormat,   kBypassConversion, kExtraArguments};

bool HasFix(const syntax::Diagnostic& diagnostic) { return !diagnostic.fix.empty(); }

Batch::Scope ScopeOf(const Arguments& arguments) {
  if (const std::string format = arguments.Last(kConfigFormat).value_or("alloy"); format != "alloy") {
    throw UsageError(
        Compose("oxbow reads only Alloy's own format, not {}; give it the result of `alloy convert`",
                syntax::Cite(format)));
  }
  if (arguments.used_alias && !arguments.Has(kEmbedded) && !arguments.Has(kEverywhere))
    return Batch::Scope::kAsAlloyLoads;
  return arguments.used_alias || arguments.Has(kCheckMerge) ? Batch::Scope::kNamedFolders
                                                            : Batch::Scope::kEachFile;
}

class Checking {
 public:
  Checking(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        batch_(InputFlags(arguments), console, Batch::Purpose::kCheck, ScopeOf(arguments)),
        catalog_(ReadCatalog(arguments)),
        allowances_(arguments),
        fixes_(arguments.Has(kCheckFix)) {
    if (arguments.Last(kCheckFormat).value_or("text") != "text")
      report_.emplace(*arguments.Choice<workspace::Report::Format>(kCheckFormat), arguments.Has(kCheckDeny));
    if (arguments.Has(kBaseline) && arguments.Has(kWriteBaseline))
      throw UsageError("`--baseline` cannot be combined with `--write-baseline`");
    if (const auto path = arguments.Last(kBaseline))
      baseline_.emplace(*path, workspace::Baseline::Use::kCompare);
    if (const auto path = arguments.Last(kWriteBaseline))
      baseline_.emplace(*path, workspace::Baseline::Use::kRecord);
    for (const Binding& variable : arguments.Bindings(kCheckEnvironment))
      world_.SetEnvironment(variable.name, variable.text);
    if (fixes_ && report_ && batch_.has_standard_input())
      throw UsageError("`--fix` prints standard input's new text, so `--format` must be `text`");
  }

  ExitStatus Run() {
    if (batch_.files().merges() && batch_.inputs().empty())
      throw UsageError(
          "no config was read: no `.alloy` file is directly in that folder, and Alloy reads no others; "
          "`oxbow check` checks each file separately");
    workspace::CheckRun run(batch_.files(), world_, {fixes_, std::bind_front(&Checking::ApplyFlags, this)});
    ExitStatus status =
        batch_.Report([&](std::size_t index) { return Conclude(batch_.inputs()[index], run.Take(index)); });
    std::size_t position = batch_.inputs().size();
    for (Findings& findings : run.TakeImported()) {
      const Outcome outcome = Show(findings, position++, nullptr);
      console_.Error(outcome.errors);
      status = std::max(status, outcome.status);
    }
    if (report_) console_.Out(report_->Text());
    if (baseline_) FinishBaseline(status);
    if (!report_ && !fixes_ && fixable_ > 0)
      console_.Error(Compose("oxbow: `--fix` can fix {} of these\n", fixable_.load()));
    return std::max(status, batch_.Account());
  }

 private:
  void ApplyFlags(check::Options& options) const {
    allowances_(options);
    if (catalog_) options.catalog = &*catalog_;
    if (baseline_) options.most_diagnostics = workspace::Baseline::kMostFindings;
  }

  void FinishBaseline(ExitStatus status) {
    const std::string summary = status == ExitStatus::kTrouble && arguments_.Has(kWriteBaseline)
                                    ? "the baseline was not written, as not every file could be checked"
                                    : baseline_->Finish();
    if (!summary.empty()) console_.Error(Compose("oxbow: {}\n", summary));
  }

  // Shows what is still wrong with the file, and prints the new text of standard input.
  Outcome Conclude(const Input& input, workspace::CheckedFile checked) {
    const std::size_t position = batch_.files().IndexOf(input);
    if (!checked.trouble.empty()) {
      if (report_) report_->AddTrouble(position, input.path, checked.trouble);
      return Trouble(input.path, checked.trouble);
    }
    if (!checked.findings) return {.reading = std::move(checked.reading)};
    Findings& findings = *checked.findings;
    Outcome outcome = Show(findings, position, input.settings->check.catalog);
    outcome.reading = std::move(checked.reading);
    if (fixes_ && input.origin == Input::Origin::kStandardInput) outcome.text = findings.source;
    fixable_ += std::ranges::count_if(findings.diagnostics, HasFix);
    return outcome;
  }

  // `catalog` is that of the settings, if they name one.
  Outcome Show(Findings& findings, std::size_t position, const catalog::Catalog* catalog) {
    if (baseline_) baseline_->Sift(findings);
    const syntax::Diagnostics& found = findings.diagnostics;
    const bool fails = arguments_.Has(kCheckDeny) ? !found.empty() : found.has_errors();
    Outcome outcome{.status = fails ? ExitStatus::kFinding : ExitStatus::kSuccess};
    if (report_) report_->Add(position, findings);
    outcome.errors =
        report_ ? RenderOverflow(found, findings.path)
                : workspace::RenderWithoutSecrets(found, findings.path, findings.source,
                                                  console_.error_colour(), catalog_ ? &*catalog_ : catalog);
    return outcome;
  }

  const Arguments& arguments_;
  Console& console_;
  Batch batch_;
  std::optional<catalog::Catalog> catalog_;
  CheckFlags allowances_;
  bool fixes_;
  workspace::FileWorld world_;
  std::optional<workspace::Report> report_;  // Nothing for text.
  std::optional<workspace::Baseline> baseline_;
  std::atomic<std::ptrdiff_t> fixable_ = 0;
};

ExitStatus RunCheck(const Arguments& arguments, Console& console) {
  return Checking(arguments, console).Run();
}

}  // namespace

constexpr Command kCheckCommand{.name = "check",
                                .alias = "validate",
                                .summary = "Find errors and likely mistakes in configs and mappings",
                                .flags = kCheckFlags,
                                .footer = R"(Examples:
  oxbow check .
  oxbow check --fix config.alloy
  oxbow check --baseline oxbow-baseline.json .
  oxbow validate --stability.level=experimental /etc/alloy

Exits 1 on errors, but not on warnings. `validate` is a drop-in replacement for `alloy validate`.
To suppress a finding, put `// oxbow:ignore CODE` on its line or the line above.)",
                                .run = RunCheck};

}  // namespace oxbow::cli
