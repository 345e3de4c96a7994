#include "tools/cli/batch.h"

#include <unistd.h>

#include <algorithm>
#include <new>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/file_error.h"
#include "workspace/parallel.h"

namespace oxbow::cli {
using workspace::Input;

Outcome Trouble(std::string_view path, std::string_view message) {
  return {.status = ExitStatus::kTrouble,
          .errors = Compose("{}: error: {}\n", syntax::Printable(path), syntax::Printable(message))};
}

Batch::Batch(InputFlags flags, Console& console, bool merged)
    : flags_(std::move(flags)), merged_(merged), console_(console) {
  found_ = workspace::Discover(flags_.paths, flags_.stdin_name, folders_, {flags_.embedded, merged});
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

syntax::Language Batch::LanguageOf(const Input& input) const {
  return flags_.language.value_or(syntax::LanguageOfPath(input.path));
}

bool Batch::IsHost(const Input& input) const { return !flags_.language && workspace::IsHostName(input.path); }

workspace::Document Batch::Read(const Input& input, workspace::Reader& reader) const {
  using Templates = workspace::Document::Templates;
  return {input.path, reader.ReadAll(), flags_.language,
          input.origin == Input::Origin::kWalked ? Templates::kSkip : Templates::kReport};
}

ExitStatus Batch::Run(const Job& job) {
  return Report([&](std::size_t index) { return Process(found_.inputs[index], job); });
}

ExitStatus Batch::Report(const std::function<Outcome(std::size_t)>& outcome_of) {
  const std::vector<Input>& inputs = found_.inputs;
  std::vector<Outcome> outcomes(inputs.size());
  ExitStatus status = ExitStatus::kSuccess;
  std::vector<const Input*> templates;
  const auto work = [&](std::size_t index) { outcomes[index] = outcome_of(index); };
  const auto deliver = [&](std::size_t index) {
    const Outcome outcome = std::move(outcomes[index]);
    console_.Out(outcome.out);
    if (outcome.text) console_.Out(outcome.text->text());
    console_.Error(outcome.errors);
    console_.Progress(index + 1, inputs.size());
    status = std::max(status, outcome.status);
    templates.insert(templates.end(), outcome.skipped_templates, &inputs[index]);
  };
  workspace::RunInOrder(inputs.size(), flags_.threads, work, deliver);

  if (!templates.empty()) {
    console_.Error(Compose("oxbow: skipped {} template{} ({}{}); name a file to see its placeholder\n",
                           templates.size(), templates.size() > 1 ? "s" : "",
                           syntax::Printable(templates.front()->path),
                           templates.size() > 1 ? " and more" : ""));
  }
  return status;
}

Outcome Batch::Process(const Input& input, const Job& job) {
  try {
    return job(input, workspace::Open(input));
  } catch (const workspace::FileError& error) {
    return Trouble(input.path, error.what());
  } catch (const std::bad_alloc&) {
    return Trouble(input.path, "out of memory");
  }
}

Outcome Batch::Refuse(const Input& input, const syntax::Source& source,
                      const syntax::Diagnostics& diagnostics) const {
  if (input.origin == Input::Origin::kWalked && !merged_ && diagnostics.Has(syntax::Code::kTemplate)) {
    return {.skipped_templates = 1};
  }
  return {.status = ExitStatus::kFinding,
          .errors = Render(diagnostics, input.path, source, console_.error_colour())};
}

}  // namespace oxbow::cli
