#include <set>

#include "eval/bloblang/limits.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/catalog_flag.h"
#include "tools/cli/commands.h"
#include "tools/cli/line_stream.h"
#include "trace/report/sample_json.h"
#include "trace/report/story.h"
#include "workspace/testing/pipeline_config.h"

namespace oxbow::cli {
namespace {

using workspace::testing::PipelineConfig;

constexpr Flag kTraceConfig{"PATH", "", "The config: a file, a folder, or several files"};
constexpr Flag kTraceAt{"--at", "COMPONENT",
                        "The component that receives the samples, such as loki.process.app"};
constexpr Flag kTraceLabel{"--label", "NAME=TEXT", "Add this label to every sample"};
constexpr Flag kTraceLine{"--line", "TEXT", "A log line; can be repeated"};
constexpr Flag kTraceLines{"--lines", "FILE", "A log file; - for standard input"};
constexpr Flag kTraceInput{"--input", "FILE", "Samples as JSON Lines; - for standard input"};
constexpr Flag kTraceJson{"--json", "", "Print a JSON array with the outcome of each sample"};
constexpr Flag kTraceSteps{"--steps", "", "With --json, also list the steps that led to each outcome"};
constexpr Flag kTraceEnvironment{"--env", "NAME=TEXT", "Set a variable for sys.env; all others are unknown"};
constexpr Flag kTraceNow{"--now", "TIME", "Set the current time (RFC 3339)"};
constexpr Flag kTraceSeed{"--seed", "N", "Random seed for stage.sampling"};
constexpr Flag kTraceStability{"--stability.level", "generally-available|public-preview|experimental",
                               "Minimum stability level to allow; the default is experimental"};
constexpr Flag kTraceCommunity{"--feature.community-components.enabled", "",
                               "Accepted for consistency; community components are always allowed"};
constexpr Flag kTraceFlags[] = {kTraceConfig,      kTraceAt,        kTraceLabel,     kTraceLine,
                                kTraceLines,       kTraceInput,     kTraceJson,      kTraceSteps,
                                kTraceEnvironment, kTraceNow,       kTraceSeed,      kAlloyVersion,
                                kCatalogFile,      kTraceStability, kTraceCommunity, kStdinName};

trace::Labels PairsOf(const Arguments& arguments, const Flag& flag) {
  trace::Labels pairs;
  for (Binding& binding : arguments.Bindings(flag)) pairs[binding.name] = std::move(binding.text);
  return pairs;
}

void RequireOneSourceOfSamples(const Arguments& arguments) {
  const std::size_t sources = arguments.All(kTraceLines).size() + arguments.All(kTraceInput).size() +
                              (arguments.Has(kTraceLine) ? 1 : 0);
  if (sources > 1) throw UsageError("give one of `--line`, `--lines FILE` and `--input FILE`");
  if (sources == 0 && !arguments.Has(kTraceLabel))
    throw UsageError(
        "there is no sample to send: give `--label`, `--line`, `--lines FILE` or `--input FILE`");
  const bool reads_samples = arguments.Last(kTraceLines) == "-" || arguments.Last(kTraceInput) == "-";
  if (!arguments.Has(kTraceConfig)) throw UsageError("name the config, or `-` for standard input");
  if (reads_samples && std::ranges::count(arguments.All(kTraceConfig), "-") > 0)
    throw UsageError("the config and the samples cannot both come from standard input");
}

// Prints ends as they come, so that a long input needs no more memory than a short one.
class TracePrinter {
 public:
  TracePrinter(trace::Tracer& tracer, bool is_json, trace::Tracer::Detail detail, Console& console)
      : tracer_(tracer), is_json_(is_json), detail_(detail), console_(console) {}

  void Send(trace::Sample sample) {
    ++samples_;
    Print(tracer_.Send(std::move(sample)));
  }

  ExitStatus Finish() {
    Print(tracer_.Finish());
    if (is_json_) console_.Out(has_ends_ ? "\n]\n" : "[]\n");
    if (!is_json_ && samples_ > 1) console_.Out(tally_.Summary(samples_));
    for (const std::string& error : errors_) console_.Error(error);
    return stops_.empty() ? ExitStatus::kSuccess : ExitStatus::kFinding;
  }

  std::size_t samples() const { return samples_; }

 private:
  void Print(const std::vector<trace::End>& ends) {
    text_ = is_json_ ? "" : TellStories(ends, tracer_.secrets(), console_.out_colour());
    for (const trace::End& end : ends) {
      if (end.fate == trace::End::Fate::kUndecided && stops_.insert(end.site).second)
        errors_.push_back(
            Compose("{}: error: the trace cannot continue: {}\n", PlaceOf(*end.site), end.reason));
      if (!is_json_) tally_.Add(end);
      if (is_json_)
        AppendEndAsJson(end, tracer_.secrets(), text_ += std::exchange(has_ends_, true) ? ",\n" : "[\n",
                        detail_);
    }
    console_.Out(text_);
  }

  trace::Tracer& tracer_;
  bool is_json_;
  trace::Tracer::Detail detail_;
  Console& console_;
  std::size_t samples_ = 0;
  bool has_ends_ = false;
  std::string text_;
  trace::Tally tally_;
  std::set<const trace::Site*> stops_;
  std::vector<std::string> errors_;
};

// Stops at a line that is no sample, and gives the error.
Outcome SendFile(const Arguments& arguments, const trace::Labels& labels, const trace::Tracer& tracer,
                 TracePrinter& printer, Console& console) {
  const bool is_json = arguments.Has(kTraceInput);
  const std::string path = *arguments.Last(is_json ? kTraceInput : kTraceLines);
  std::string place = path == "-" ? workspace::kUnnamedInput : path;
  std::string why;
  const auto send = [&](std::size_t number, std::string_view line) {
    if (is_json && line.find_first_not_of(" \t") == std::string_view::npos) return true;
    std::optional<trace::Sample> sample;
    if (line.size() > eval::bloblang::kMaxMessageSize) {
      why = "this line is longer than 32 MiB";
    } else if ((sample =
                    is_json ? trace::ParseSample(line, why) : trace::Sample{.line = std::string(line)})) {
      why = tracer.WhyUnfit(*sample);
    }
    if (!why.empty()) place += Compose(":{}", number);
    if (!why.empty()) return false;
    sample->labels.insert(labels.begin(), labels.end());
    printer.Send(std::move(*sample));
    return true;
  };
  why += workspace::TroubleOf([&] { ForEachLineOf(path, console, send); });
  if (why.empty() && printer.samples() == 0) why = "there is no sample in it";
  return why.empty() ? Outcome() : Trouble(place, why);
}

ExitStatus SendSamples(const Arguments& arguments, const PipelineConfig& config, Console& console) {
  const bool is_json = arguments.Has(kTraceJson);
  const auto detail =
      is_json && !arguments.Has(kTraceSteps) ? trace::Tracer::Detail::kEnds : trace::Tracer::Detail::kSteps;
  const std::unique_ptr<trace::Tracer> tracer = config.StartAt(*arguments.Last(kTraceAt), detail);
  const trace::Labels labels = PairsOf(arguments, kTraceLabel);
  if (arguments.Has(kTraceLine) && !tracer->carries_lines()) throw UsageError(tracer->WhyUnfit({.line = ""}));
  TracePrinter printer(*tracer, is_json, detail, console);
  const bool has_file = arguments.Has(kTraceInput) || arguments.Has(kTraceLines);
  const Outcome reading = has_file ? SendFile(arguments, labels, *tracer, printer, console) : Outcome();
  for (const std::string& line : arguments.All(kTraceLine)) printer.Send({labels, line});
  if (!has_file && printer.samples() == 0) printer.Send({labels});
  const ExitStatus status = printer.samples() > 0 ? printer.Finish() : ExitStatus::kSuccess;
  console.Error(reading.errors);
  return std::max(status, reading.status);
}

ExitStatus RunTrace(const Arguments& arguments, Console& console) {
  if (!arguments.Has(kTraceAt))
    throw UsageError("name the component that receives the samples, as in `--at loki.process.app`");
  RequireOneSourceOfSamples(arguments);
  const std::optional<catalog::Catalog> catalog = ReadCatalog(arguments);
  const auto stability = arguments.Choice<check::StabilityLevel>(kTraceStability);
  const PipelineConfig::Options options{.pins = {PairsOf(arguments, kTraceEnvironment),
                                                 NowOf(arguments, kTraceNow), SeedOf(arguments, kTraceSeed)},
                                        .adjust =
                                            [&](check::Options& check) {
                                              check.stability = stability.value_or(check.stability);
                                              if (catalog) check.catalog = &*catalog;
                                            },
                                        .colour = console.error_colour()};
  const Batch batch(InputFlags(arguments), console, Batch::Purpose::kQuery, Batch::Scope::kNamedFolders);
  try {
    return SendSamples(arguments, PipelineConfig(batch.files(), options), console);
  } catch (const workspace::testing::UnusableConfig& error) {
    console.Error(Compose("{}oxbow: error: {}\n", error.errors, error.what()));
    return error.errors.empty() ? ExitStatus::kTrouble : ExitStatus::kFinding;
  } catch (const trace::Undecided& error) {
    console.Error(Compose("oxbow: error: {}\n", error.what()));
    return ExitStatus::kFinding;
  }
}

}  // namespace

constexpr Command kTraceCommand{.name = "trace",
                                .summary = "Follow samples through relabel rules and log stages",
                                .flags = kTraceFlags,
                                .footer = R"(Examples:
  oxbow trace --at loki.process.app --label job=shop --line 'level=debug' config.alloy
  oxbow trace --at discovery.relabel.pods --label __meta_kubernetes_namespace=prod /etc/alloy
  oxbow trace --at loki.process.app --lines app.log --json config.alloy

Each --input sample has `labels`, and for logs `line`, `timestamp` and `structured_metadata`.
Exits 0 even if samples are dropped, and 1 if a sample needs an unknown value or reaches something
that oxbow cannot run. `--env constants.hostname=NAME` sets that constant.)",
                                .run = RunTrace};

}  // namespace oxbow::cli
