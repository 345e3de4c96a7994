#include "platform/process.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/eval_flags.h"
#include "tools/cli/input_flags.h"
#include "tools/cli/line_stream.h"
#include "workspace/benthos/message_stream.h"
#include "workspace/discovery.h"
#include "workspace/machine_world.h"
#include "workspace/read.h"

namespace oxbow::cli {
namespace {

namespace benthos = workspace::benthos;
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
          .is_seed_arbitrary = !seed,
          .raw = arguments.Has(kRaw),
          .as_mutation = arguments.Has(kMutation),
          .prints_metadata = arguments.Has(kPrintMetadata)};
}

void ShowTrouble(const benthos::Trouble& trouble, Console& console) {
  console.Error(Render(trouble.diagnostics, trouble.file.path, trouble.file.source, console.error_colour()));
}

ExitStatus StreamMessages(benthos::MappingRun& run, const benthos::MessageSource& source, unsigned threads,
                          Console& console) {
  ExitStatus status = ExitStatus::kSuccess;
  const auto fail = [&](const benthos::Trouble& trouble) {
    status = ExitStatus::kFinding;
    ShowTrouble(trouble, console);
  };
  const auto refuse = [&](std::size_t line, const std::string& why) {
    status = ExitStatus::kFinding;
    console.Error(Compose("{}:{}: error[decode]: {}\n", syntax::PrintablePath(source.name), line, why));
  };
  const auto flush = [&] {
    console.Flush();
    return !console.out_failed();
  };
  RunOnMessages(run, source, {std::bind_front(&Console::Out, &console), fail, refuse, flush}, {threads});
  return status;
}

}  // namespace

ExitStatus RunMapping(const Arguments& arguments, bool is_pipeline, Console& console) {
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
  const auto format =
      arguments.Choice<bloblang::InputFormat>(kInputFormat).value_or(bloblang::InputFormat::kLines);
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
    const bloblang::Vocabulary vocabulary = workspace::SettingsFor(reading).check.bloblang.vocabulary;
    benthos::MappingRun run({reading, source},
                            {.load = {.world = &world, .operators = operators, .vocabulary = vocabulary},
                             .run = options,
                             .is_pipeline = is_pipeline,
                             .target = arguments.Last(kMappingAt)});
    ShowTrouble(run.warnings(), console);
    reading = *messages == "-" ? inputs.stdin_name : *messages;
    LineStream lines(*messages);
    return StreamMessages(run, {reading, format, std::bind_front(&LineStream::VisitSome, &lines)},
                          inputs.threads, console);
  } catch (const benthos::Trouble& trouble) {
    ShowTrouble(trouble, console);
    return ExitStatus::kFinding;
  } catch (const benthos::BadTarget& error) {
    console.Error(Trouble(reading, error.what()).errors);
    return ExitStatus::kTrouble;
  } catch (const workspace::FileError& error) {
    console.Error(Trouble(reading, error.what()).errors);
    return ExitStatus::kTrouble;
  }
}

}  // namespace oxbow::cli
