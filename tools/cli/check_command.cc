#include <algorithm>
#include <atomic>

#include "check/fix.h"
#include "check/report.h"
#include "tools/cli/batch.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/commands.h"
#include "workspace/check_run.h"
#include "workspace/machine_world.h"
#include "workspace/reporting.h"

namespace oxbow::cli {
namespace {

using check::Findings;
using workspace::Input;

constexpr Flag kCheckFix{"--fix", "", "Apply the fixes that are certain, in place"};
constexpr Flag kCheckFormat{"--format", "json|github|sarif|text",
                            "Text goes to standard error, the others to standard output"};
constexpr Flag kCheckDeny{"--deny-warnings", "", "Exit 1 for a warning too"};
constexpr Flag kCheckMerge{"--merge", "", "Take a folder's .alloy files as one config, as Alloy does"};
constexpr Flag kCheckFragment{"--fragment", "", "Allow references to components that are defined elsewhere"};
constexpr Flag kCheckStability{"--stability.level", "generally-available|public-preview|experimental",
                               "The least stable features to allow"};
constexpr Flag kCheckCommunity{"--feature.community-components.enabled", "", "Allow community components"};
constexpr Flag kCheckEnvironment{"--env", "NAME=TEXT", "Give sys.env a value; other variables are unknown"};
constexpr Flag kConfigFormat{"--config.format", "alloy",
                             "As `alloy validate` has it; no other format is read"};
constexpr Flag kBypassConversion{"--config.bypass-conversion-errors", "",
                                 "Accepted; it is for other formats"};
constexpr Flag kExtraArguments{"--config.extra-args", "TEXT", "Accepted; it is for other formats"};
constexpr Flag kCheckFlags[] = {
    kPaths,          kCheckFix,         kCheckFormat,      kCheckDeny,    kCheckMerge,  kCheckFragment,
    kCheckStability, kCheckCommunity,   kCheckEnvironment, kAlloyVersion, kCatalogFile, kEmbedded,
    kEverywhere,     kDenySkipped,      kVerbose,          kStdinName,    kLanguage,    kThreads,
    kConfigFormat,   kBypassConversion, kExtraArguments};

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
        stability_(arguments.Choice<check::StabilityLevel>(kCheckStability)),
        format_(arguments.Last(kCheckFormat) == "text" ? std::nullopt
                                                       : arguments.Choice<check::ReportFormat>(kCheckFormat)),
        fixes_(arguments.Has(kCheckFix)),
        parts_(batch_.inputs().size()) {
    for (const Binding& variable : arguments.Bindings(kCheckEnvironment))
      world_.SetEnvironment(variable.name, variable.text);
    if (fixes_ && format_ && batch_.has_standard_input())
      throw UsageError("`--fix` prints standard input's new text, so `--format` must be `text`");
  }

  ExitStatus Run() {
    if (batch_.files().merges() && batch_.inputs().empty())
      throw UsageError(
          "no config was read: no `.alloy` file is directly in that folder, and Alloy reads no others; "
          "`oxbow check` takes each file alone");
    workspace::CheckRun run(batch_.files(), world_, {fixes_, std::bind_front(&Checking::ApplyFlags, this)});
    ExitStatus status =
        batch_.Report([&](std::size_t index) { return Conclude(batch_.inputs()[index], run.Take(index)); });
    for (const Findings& findings : run.TakeImported()) {
      const Outcome outcome = Show(findings, parts_.emplace_back());
      console_.Error(outcome.errors);
      status = std::max(status, outcome.status);
    }
    if (format_) console_.Out(JoinReport(parts_, *format_));
    if (!format_ && !fixes_ && fixable_ > 0)
      console_.Error(Compose("oxbow: `--fix` would mend {} of these\n", fixable_.load()));
    return std::max(status, batch_.Account());
  }

 private:
  void ApplyFlags(check::Options& options) const {
    options.stability = stability_.value_or(options.stability);
    options.community = options.community || arguments_.Has(kCheckCommunity);
    options.catalog = catalog_ ? &*catalog_ : nullptr;
    if (arguments_.Has(kCheckFragment)) options.extent = check::Extent::kFragment;
  }

  // Shows what is still wrong with the file, and prints the new text of standard input.
  Outcome Conclude(const Input& input, workspace::CheckedFile checked) {
    if (!checked.trouble.empty()) return Trouble(input.path, checked.trouble);
    if (!checked.findings) return {.reading = std::move(checked.reading)};
    const Findings& findings = *checked.findings;
    Outcome outcome = Show(findings, parts_[batch_.files().IndexOf(input)]);
    outcome.reading = std::move(checked.reading);
    if (fixes_ && input.origin == Input::Origin::kStandardInput) outcome.text = findings.source;
    fixable_ += std::ranges::count_if(findings.diagnostics, HasFix);
    return outcome;
  }

  Outcome Show(const Findings& findings, std::string& part) const {
    const syntax::Diagnostics& found = findings.diagnostics;
    const bool fails = arguments_.Has(kCheckDeny) ? !found.empty() : found.has_errors();
    Outcome outcome{.status = fails ? ExitStatus::kFinding : ExitStatus::kSuccess};
    if (format_) part = ReportPart(findings, *format_);
    outcome.errors =
        format_ ? RenderOverflow(found, findings.path)
                : workspace::RenderWithoutSecrets(found, findings.path, findings.source,
                                                  console_.error_colour(), catalog_ ? &*catalog_ : nullptr);
    return outcome;
  }

  const Arguments& arguments_;
  Console& console_;
  Batch batch_;
  std::optional<catalog::Catalog> catalog_;
  std::optional<check::StabilityLevel> stability_;
  std::optional<check::ReportFormat> format_;  // Nothing for text.
  bool fixes_;
  workspace::FileWorld world_;
  std::vector<std::string> parts_;  // Of the report, by input.
  std::atomic<std::ptrdiff_t> fixable_ = 0;
};

ExitStatus RunCheck(const Arguments& arguments, Console& console) {
  return Checking(arguments, console).Run();
}

}  // namespace

constexpr Command kCheckCommand{.name = "check",
                                .alias = "validate",
                                .summary = "Find what would stop a config from loading",
                                .flags = kCheckFlags,
                                .footer = R"(Examples:
  oxbow check .
  oxbow check --fix config.alloy
  oxbow validate --stability.level=experimental /etc/alloy

Errors give the exit status 1; warnings do not. `validate` stands in for `alloy validate`.
A comment `// oxbow:ignore CODE` on or above a line silences that code there.)",
                                .run = RunCheck};

}  // namespace oxbow::cli
