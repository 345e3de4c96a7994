#include "eval/bloblang/runner.h"
#include "platform/process.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/eval_flags.h"
#include "tools/cli/input_flags.h"
#include "tools/cli/line_stream.h"
#include "workspace/machine_world.h"
#include "workspace/read.h"

namespace oxbow::cli {
namespace {

namespace bloblang = eval::bloblang;

std::uint64_t FreshSeed() {
  const std::optional<std::uint64_t> seed = platform::RandomNumber();
  if (!seed) throw UsageError("the system has no random source; give `--seed N`");
  return *seed;
}

bloblang::RunOptions RunOptionsOf(const Arguments& arguments) {
  std::vector<eval::Field> metadata;
  for (const Binding& entry : arguments.Bindings(kMetadata))
    metadata.push_back({entry.name, eval::Value::String(entry.text)});
  const std::optional<std::uint64_t> seed = SeedOf(arguments, kSeed);
  return {.metadata = eval::Value::Object(std::move(metadata)),
          .now = NowOf(arguments, kNow),
          .seed = seed ? *seed : FreshSeed(),
          .raw = arguments.Has(kRaw)};
}

ExitStatus StreamMessages(bloblang::Runner& runner, const std::string& path, const std::string& name,
                          Console& console) {
  ExitStatus status = ExitStatus::kSuccess;
  std::string result;
  ForEachLineOf(path, console, [&](std::size_t line, std::string_view message) {
    result.clear();
    std::optional<bloblang::RuntimeError> error = runner.Run(message, result);
    console.Out(result);
    if (!error) return true;
    status = ExitStatus::kFinding;
    error->diagnostic.message.insert(0, Compose("line {} of {}: ", line, name));
    syntax::Diagnostics diagnostics;
    diagnostics.Add(std::move(error->diagnostic));
    console.Error(Render(diagnostics, error->file->path, error->file->source, console.error_colour()));
    return true;
  });
  return status;
}

}  // namespace

ExitStatus RunMapping(const Arguments& arguments, Console& console) {
  const InputFlags inputs(arguments);
  const std::optional<std::string> expression = arguments.Last(kExpression);
  const std::optional<std::string> messages = arguments.Last(kMessages);
  const bool is_piped = !expression && (inputs.paths.empty() || inputs.paths.front() == "-");
  if (!messages)
    throw UsageError("a mapping needs messages: give `--input FILE`, or `--input -` for standard input");
  if (is_piped && *messages == "-")
    throw UsageError(
        "the mapping and the messages cannot both come from standard input; give `-e MAPPING` or a file");
  const bloblang::RunOptions options = RunOptionsOf(arguments);
  workspace::MachineWorld world;
  for (const Binding& variable : arguments.Bindings(kEnvironment))
    world.SetEnvironment(variable.name, variable.text);

  std::string reading = expression ? "<expression>" : is_piped ? inputs.stdin_name : inputs.paths.front();
  try {
    const syntax::Source source = expression ? syntax::Source(*expression)
                                  : is_piped ? workspace::Reader::OfStandardInput().ReadAll()
                                             : workspace::ReadFile(reading);
    const auto operators =
        arguments.Has(kStrictOperators) ? bloblang::Operators::kStrict : bloblang::Operators::kReference;
    syntax::Diagnostics diagnostics;
    const auto mapping = bloblang::Mapping::Load(
        source, {.path = reading, .world = &world, .operators = operators}, diagnostics);
    console.Error(Render(diagnostics, reading, source, console.error_colour()));
    if (!mapping) return ExitStatus::kFinding;
    bloblang::Runner runner(*mapping, world, options);
    reading = *messages == "-" ? inputs.stdin_name : *messages;
    return StreamMessages(runner, *messages, reading, console);
  } catch (const workspace::FileError& error) {
    console.Error(Trouble(reading, error.what()).errors);
    return ExitStatus::kTrouble;
  }
}

}  // namespace oxbow::cli
