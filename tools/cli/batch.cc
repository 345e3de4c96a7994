#include "tools/cli/batch.h"

#include <unistd.h>

#include <algorithm>
#include <new>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/file_error.h"
#include "workspace/parallel.h"

namespace oxbow::cli {
namespace {

using workspace::Input;

Outcome Trouble(const Input& input, std::string_view message) {
  return {.status = ExitStatus::kTrouble,
          .errors = Compose("{}: error: {}\n", syntax::Printable(input.path), syntax::Printable(message))};
}

}  // namespace

Batch::Batch(InputFlags flags, Console& console) : flags_(std::move(flags)), console_(console) {
  found_ = workspace::Discover(flags_.paths, flags_.stdin_name, folders_);
}

bool Batch::has_standard_input() const {
  return std::ranges::any_of(
      found_.inputs, [](const Input& input) { return input.origin == Input::Origin::kStandardInput; });
}

ExitStatus Batch::Run(const Job& job) {
  if (flags_.paths.empty() && isatty(STDIN_FILENO) != 0) {
    console_.Error("oxbow: reading standard input; end it with Ctrl-D, or name a file\n");
  }
  const std::vector<Input>& inputs = found_.inputs;
  std::vector<Outcome> outcomes(inputs.size());
  ExitStatus status = ExitStatus::kSuccess;
  std::vector<const Input*> templates;
  const auto work = [&](std::size_t index) { outcomes[index] = Process(inputs[index], job); };
  const auto deliver = [&](std::size_t index) {
    const Outcome outcome = std::move(outcomes[index]);
    console_.Out(outcome.out);
    if (outcome.text) console_.Out(outcome.text->text());
    console_.Error(outcome.errors);
    console_.Progress(index + 1, inputs.size());
    status = std::max(status, outcome.status);
    if (outcome.skipped_template) templates.push_back(&inputs[index]);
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

Outcome Batch::Process(const Input& input, const Job& job) const {
  if (!flags_.language && input.path.ends_with(".blobl")) return Trouble(input, "Bloblang is not supported");
  try {
    return job(input, workspace::Open(input));
  } catch (const workspace::FileError& error) {
    return Trouble(input, error.what());
  } catch (const std::bad_alloc&) {
    return Trouble(input, "out of memory");
  }
}

Outcome Batch::Refuse(const Input& input, const syntax::Source& source,
                      const syntax::Diagnostics& diagnostics) const {
  const auto is_placeholder = [](const syntax::Diagnostic& diagnostic) {
    return diagnostic.code == syntax::Code::kTemplate;
  };
  if (input.origin == Input::Origin::kWalked && std::ranges::any_of(diagnostics, is_placeholder)) {
    return {.skipped_template = true};
  }
  return {.status = ExitStatus::kFinding,
          .errors = Render(diagnostics, input.path, source, console_.error_colour())};
}

}  // namespace oxbow::cli
