#include "tools/cli/batch.h"

#include <unistd.h>

#include <algorithm>
#include <new>

#include "syntax/buffer.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/file_error.h"
#include "workspace/parallel.h"
#include "workspace/reporting.h"
#include "workspace/suspects.h"

namespace oxbow::cli {
using workspace::Input;

Outcome Trouble(std::string_view path, std::string_view message) {
  return {.status = ExitStatus::kTrouble,
          .errors = Compose("{}: error: {}\n", syntax::PrintablePath(path), syntax::Printable(message)),
          .reading = {}};
}

Batch::Batch(InputFlags flags, Console& console, Purpose purpose, Scope scope)
    : flags_(std::move(flags)), purpose_(purpose), merged_(scope != Scope::kEachFile), console_(console) {
  found_ = workspace::Discover(flags_.paths, flags_.stdin_name, folders_,
                               {scope, flags_.embedded, flags_.language});
  if (flags_.paths.empty() && isatty(STDIN_FILENO) != 0) {
    console_.Error("oxbow: reading standard input; end it with Ctrl-D, or name a file\n");
  }
}

bool Batch::has_standard_input() const {
  return std::ranges::any_of(
      found_.inputs, [](const Input& input) { return input.origin == Input::Origin::kStandardInput; });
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

syntax::Language Batch::LanguageOf(const Input& input) {
  return input.language.value_or(syntax::LanguageOfPath(input.path));
}

bool Batch::IsHost(const Input& input) { return !input.language && workspace::IsHostName(input.path); }

workspace::Document Batch::Read(const Input& input, workspace::Reader& reader) {
  using Templates = workspace::Document::Templates;
  return {input.path, reader.ReadAll(), input.language,
          input.origin == Input::Origin::kWalked ? Templates::kSkip : Templates::kReport};
}

ExitStatus Batch::Run(const Job& job) {
  return Report([&](std::size_t index) { return Process(found_.inputs[index], job); });
}

ExitStatus Batch::Report(const std::function<Outcome(std::size_t)>& outcome_of) {
  const std::vector<Input>& inputs = found_.inputs;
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

workspace::Reading Batch::Tally(const Input& input, const workspace::Document& document) const {
  const std::string_view text = document.source().text();
  if (purpose_ != Purpose::kQuery && input.origin == Input::Origin::kStandardInput &&
      text.find_first_not_of(" \t\r\n") == std::string_view::npos)
    return {};
  return document.is_broken() ? workspace::Reading{.configs = 1}
                              : document.Tally(purpose_ != Purpose::kQuery);
}

ExitStatus Batch::Account() {
  const bool is_gate = purpose_ == Purpose::kCheck || purpose_ == Purpose::kFormat;
  const bool was_asked = flags_.verbose || flags_.deny_skipped;
  if (purpose_ == Purpose::kFormat && !has_several() && !was_asked) return ExitStatus::kSuccess;
  for (workspace::Skip& skip : found_.skips) {
    if (is_gate || !skip.path.ends_with(".blobl")) coverage_.Add(std::move(skip));
  }
  for (workspace::Skip& skip : workspace::FindConfigsAmong(found_.suspects, is_gate, flags_.threads))
    coverage_.Add(std::move(skip));

  const bool denies = is_gate && (flags_.deny_skipped || found_.denies_skipped);
  if (flags_.verbose) console_.Error(coverage_.Listing());
  if (was_asked || denies || (!coverage_.is_whole() && !had_trouble_))
    console_.Error(
        Compose("oxbow: {}{}\n", denies && !coverage_.is_whole() ? "error: " : "", coverage_.Summary()));
  return denies && !coverage_.is_whole() ? ExitStatus::kFinding : ExitStatus::kSuccess;
}

Outcome Batch::Process(const Input& input, const Job& job) {
  try {
    return job(input, workspace::Open(input));
  } catch (const workspace::FileError& error) {
    return Trouble(input.path, error.what());
  } catch (const std::bad_alloc&) {
    return Trouble(input.path, syntax::OutOfMemory().what());
  }
}

Outcome Batch::Refuse(const Input& input, const syntax::Source& source,
                      const syntax::Diagnostics& diagnostics) const {
  if (input.origin == Input::Origin::kWalked && !merged_ && diagnostics.Has(syntax::Code::kTemplate)) {
    return {.reading = {.skips = {{workspace::Skip::Reason::kTemplate, input.path}}}};
  }
  return {
      .status = ExitStatus::kFinding,
      .errors = workspace::RenderWithoutSecrets(diagnostics, input.path, source, console_.error_colour())};
}

}  // namespace oxbow::cli
