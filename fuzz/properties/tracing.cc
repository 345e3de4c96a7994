#include "fuzz/properties/tracing.h"

#include <algorithm>

#include "eval/alloy/variables.h"
#include "eval/json/json.h"
#include "fuzz/pipeline_generator.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/violation.h"
#include "trace/report/sample_json.h"
#include "trace/report/story.h"
#include "trace/tracer.h"
#include "workspace/testing/test_update.h"

namespace oxbow::properties {
namespace {

namespace tests = workspace::testing;
using trace::End;
using trace::Tracer;

// Random bytes do not spell it.
constexpr std::string_view kTracedSecret = "zq7-zq7-zq7";

constexpr std::string_view kTestFileForms[] = {
    "config: c\ntests:\n- name: a\n  at: b\n  input: [{}]",
    "config: c\r\ntests:\r\n- name: a\r\n  expect: # c\r\n  - line: >\r\n     x\r\n  - {labels: {}}\r\n  at: "
    "b\r\n  input: [{}]\r\n",
    "{config: c, tests: [{name: a, at: b, input: [{}], expect: [{line: x, structured_metadata: {}}]}]}\n",
};

std::vector<End> SendAll(Tracer& tracer, const std::vector<trace::Sample>& samples) {
  std::vector<End> ends;
  for (const trace::Sample& sample : samples)
    std::ranges::move(tracer.Send(tracer.carries_lines() ? sample : trace::Sample{sample.labels}),
                      std::back_inserter(ends));
  std::ranges::move(tracer.Finish(), std::back_inserter(ends));
  return ends;
}

std::string EndsAsJson(std::span<const End> ends, const Tracer& tracer) {
  std::string json = "[";
  for (const End& end : ends) AppendEndAsJson(end, tracer.secrets(), json += json.size() > 1 ? "," : "");
  return json + ']';
}

// Whether the file could be updated.
bool CheckUpdating(const syntax::Source& source, std::span<const End> ends,
                   const trace::SecretTexts& secrets) {
  syntax::Diagnostics problems;
  const std::optional<tests::PipelineSuite> suite = tests::ReadPipelineSuite(source, true, problems);
  Require(suite.has_value() != problems.has_errors(), "a test file is read or refused");
  CheckDiagnostics(source, problems);
  if (!suite) return false;
  const tests::PipelineTest& test = suite->tests.front();
  const tests::Revision revision{&test, Compare(test.expected, ends, secrets)};
  Require(revision.comparison.Description(test.expected, syntax::LineIndex(source.text())).empty() ==
              revision.comparison.is_met(),
          "a difference is described");
  const std::optional<syntax::Source> updated = Revise(source, *suite, {&revision, 1}, problems);
  if (!updated) return false;
  const std::optional<tests::PipelineSuite> again = tests::ReadPipelineSuite(*updated, true, problems);
  Require(again && Compare(again->tests.front().expected, ends, secrets).is_met(), "an updated test passes");
  return true;
}

void CheckRuns(const trace::TracedConfig& traced, const std::string& start, fuzz::Choices& choices) {
  std::vector<trace::Sample> samples(1 + choices.Below(5));
  std::ranges::generate(samples, [&] { return fuzz::GenerateSample(choices); });
  Tracer quiet(traced, start, Tracer::Detail::kEnds);
  Tracer telling(traced, start, Tracer::Detail::kSteps);
  const std::vector<End> ends = SendAll(telling, samples);
  const std::string json = EndsAsJson(ends, telling);
  Require(!ends.empty(), "samples end somewhere");
  Require(json == EndsAsJson(SendAll(quiet, samples), quiet), "explaining changes no result");
  Require(eval::ParseJson(json, eval::JsonNumbers::kFloats).items().size() == ends.size(),
          "JSON has each end");
  for (const End& end : ends)
    Require(end.fate == End::Fate::kArrived || !end.reason.empty(), "a drop has a reason");

  const std::string story = TellStories(ends, telling.secrets(), syntax::Colour::kOff);
  Require(std::ranges::none_of(
              story, [](char byte) { return byte != '\n' && static_cast<unsigned char>(byte) < ' '; }),
          "a trace has no control character");
  Require((story + json).find(kTracedSecret) == std::string::npos, "a trace shows no secret");
  const syntax::Source test_file(kTestFileForms[choices.Below(std::size(kTestFileForms))]);
  Require(CheckUpdating(test_file, ends, telling.secrets()), "a test file can hold any arrival");
}

}  // namespace

void CheckTracing(std::string_view config, fuzz::Choices choices) {
  const eval::SourceFile file{"a.alloy", syntax::Source(config)};
  const eval::World nothing;
  const trace::PinnedWorld world(nothing,
                                 {.environment = {{"TOKEN", std::string(kTracedSecret)}}, .seed = 1});
  const catalog::Catalog& catalog = catalog::Catalog::BuiltIn();
  const model::Config model({&file, 1}, eval::alloy::Variables(), world, catalog);
  if (model.instance() == nullptr) return;
  const trace::TracedConfig traced{model, catalog, world,
                                   [](const model::File&, std::uint32_t offset) { return offset; }};
  for (const model::Component& component : model.instance()->components) {
    try {
      return CheckRuns(traced, component.Path(), choices);
    } catch (const trace::BadStart&) {   // NOLINT(bugprone-empty-catch): the next may do.
    } catch (const trace::Undecided&) {  // NOLINT(bugprone-empty-catch)
    }
  }
}

void CheckTestFile(std::string_view text) {
  const trace::Site site{"loki.write.main"};
  const End end{.sample = {{{"job", "shop"}}, "a: b"}, .component = &site, .site = &site};
  CheckUpdating(syntax::Source(text), std::vector(text.size() % 3, end), {});
}

}  // namespace oxbow::properties
