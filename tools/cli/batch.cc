#include "tools/cli/batch.h"

#include <algorithm>

#include "platform/process.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/parallel.h"
#include "workspace/read.h"
#include "workspace/reporting.h"

namespace oxbow::cli {
using workspace::Input;

Outcome Trouble(std::string_view path, std::string_view message) {
  return {.status = ExitStatus::kTrouble,
          .errors = Compose("{}: error: {}\n", syntax::PrintablePath(path), syntax::Printable(message)),
          .reading = {}};
}

Batch::Batch(InputFlags flags, Console& console, Purpose purpose, Scope scope)
    : flags_(std::move(flags)),
      console_(console),
      files_({flags_.paths,
              flags_.stdin_name,
              {scope, flags_.embedded, flags_.language, flags_.everywhere},
              purpose,
              flags_.threads,
              flags_.releases}) {
  for (const std::string& line : files_.Recover(flags_.writes)) console_.Error(Compose("oxbow: {}\n", line));
  if (flags_.paths.empty() && IsTerminal(platform::Stream::kIn)) {
    console_.Error("oxbow: reading standard input; end it with Ctrl-D, or name a file\n");
  }
}

void Batch::RequireAlloy() const {
  for (const Input& input : inputs()) {
    if (input.origin == Input::Origin::kWalked || LanguageOf(input) == syntax::Language::kAlloy) continue;
    throw UsageError(Compose("{} is Bloblang, and this command works on Alloy", syntax::Cite(input.path)));
  }
}

void Batch::RequireOnePlainFile(std::string_view command) const {
  if (has_several()) throw UsageError(Compose("`{}` takes one file", command));
  if (IsHost(inputs().front()))
    throw UsageError(Compose(
        "`{}` does not look inside YAML or Markdown; `oxbow get . FILE` prints the configs there", command));
}

ExitStatus Batch::Run(const Job& job) {
  return Report([&](std::size_t index) { return Process(inputs()[index], job); });
}

ExitStatus Batch::Report(const std::function<Outcome(std::size_t)>& outcome_of) {
  const std::span<const Input> inputs = files_.inputs();
  std::vector<Outcome> outcomes(inputs.size());
  ExitStatus status = ExitStatus::kSuccess;
  const auto work = [&](std::size_t index) { outcomes[index] = outcome_of(index); };
  const auto deliver = [&](std::size_t index) {
    Outcome outcome = std::move(outcomes[index]);
    console_.Out(outcome.out);
    if (outcome.text) console_.Out(outcome.text->text());
    console_.Error(outcome.errors);
    console_.Progress(index + 1, inputs.size());
    status = std::max(status, outcome.status);
    had_trouble_ = had_trouble_ || outcome.status == ExitStatus::kTrouble;
    if (outcome.status != ExitStatus::kTrouble) coverage_.Add(inputs[index].path, std::move(outcome.reading));
  };
  workspace::RunInOrder(inputs.size(), flags_.threads, work, deliver);

  return status;
}

ExitStatus Batch::Account() {
  const auto [listing, summary, fails] =
      files_.TakeAccount(std::move(coverage_), {flags_.verbose, flags_.deny_skipped, had_trouble_});
  console_.Error(listing);
  if (!summary.empty()) console_.Error(Compose("oxbow: {}{}\n", fails ? "error: " : "", summary));
  return fails ? ExitStatus::kFinding : ExitStatus::kSuccess;
}

Outcome Batch::Process(const Input& input, const Job& job) {
  Outcome outcome;
  const std::string trouble = workspace::TroubleOf([&] { outcome = job(input, workspace::Open(input)); });
  if (!trouble.empty()) return Trouble(input.path, trouble);
  return outcome;
}

Outcome Batch::Refuse(const Input& input, const syntax::Source& source,
                      const syntax::Diagnostics& diagnostics) const {
  if (const std::optional<workspace::Reading> passed = files_.Excuse(input, diagnostics))
    return {.reading = *passed};
  return {
      .status = ExitStatus::kFinding,
      .errors = workspace::RenderWithoutSecrets(diagnostics, input.path, source, console_.error_colour())};
}

}  // namespace oxbow::cli
