#include "workspace/testing/pipeline_tests.h"

#include <algorithm>
#include <memory>

#include "platform/files.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "trace/report/story.h"
#include "workspace/testing/comparison.h"
#include "workspace/testing/pipeline_config.h"
#include "workspace/testing/test_file.h"
#include "workspace/testing/test_update.h"

namespace oxbow::workspace::testing {
namespace {

using check::TestCase;
using trace::End;

bool IsPipelineTestName(std::string_view path, std::string_view /*text*/) {
  const std::string name = '.' + syntax::InLowerCase(syntax::FileNameOf(path));
  return name.ends_with(".alloy-test.yaml") || name.ends_with(".alloy-test.yml");
}

std::string PathOfConfig(const std::string& test_path, const std::string& config) {
  const std::string whole = syntax::PathFrom(syntax::FolderPart(test_path), config);
  const std::string shorter = syntax::TidyPath(whole);
  // After a link, `..` leads elsewhere.
  const std::string& path = platform::RealPath(shorter) == platform::RealPath(whole) ? shorter : whole;
  return path == "-" ? "./-" : path;
}

class SuiteRun {
 public:
  SuiteRun(const TestFile& file, const PipelineSuite& suite)
      : file_(file),
        lines_(file.source.text()),
        files_({.paths = {PathOfConfig(file.path, suite.config)},
                .search = {Search::Scope::kNamedFolders},
                .releases = file.releases}) {}

  TestCase Run(const PipelineTest& test) {
    TestCase result{.name = test.name, .line = LineOf(test.range)};
    try {
      Judge(test, *ConfigFor(test.pins).StartAt(test.at, trace::Tracer::Detail::kSteps), result);
    } catch (const trace::BadStart& error) {
      result = Broken(test, error.what());
    } catch (const trace::Undecided& error) {
      result = Broken(test, error.what());
    } catch (const UnusableConfig& error) {
      // Once is enough for its errors.
      result = Broken(test, error.what(),
                      std::exchange(last_errors_, error.errors) != error.errors ? error.errors : "");
    }
    return result;
  }

  std::span<const Revision> revisions() const { return revisions_; }

 private:
  std::uint32_t LineOf(syntax::Range range) const { return lines_.PositionOf(range.start).line; }

  TestCase Broken(const PipelineTest& test, std::string reason, std::string detail = {}) const {
    return {test.name, LineOf(test.range), TestCase::Verdict::kBroken, std::move(reason), std::move(detail)};
  }

  const PipelineConfig& ConfigFor(const trace::Pins& pins) {
    const auto time = [](const trace::Pins& given) { return given.now ? ToRfc3339(*given.now) : ""; };
    if (!config_ || pins.environment != pins_.environment || time(pins) != time(pins_) ||
        pins.seed != pins_.seed) {
      config_.reset();
      config_.emplace(files_, PipelineConfig::Options{pins_ = pins});
    }
    return *config_;
  }

  void Judge(const PipelineTest& test, trace::Tracer& tracer, TestCase& result) {
    std::vector<End> ends;
    for (const trace::Sample& sample : test.input) {
      if (const std::string misfit = tracer.WhyUnfit(sample); !misfit.empty()) throw trace::BadStart(misfit);
      std::ranges::move(tracer.Send(sample), std::back_inserter(ends));
    }
    std::ranges::move(tracer.Finish(), std::back_inserter(ends));
    const auto story = [&] { return TellStories(ends, tracer.secrets(), syntax::Colour::kOff); };
    if (const auto stop = std::ranges::find(ends, End::Fate::kUndecided, &End::fate); stop != ends.end()) {
      result = Broken(test, Compose("{}: {}", PlaceOf(*stop->site), stop->reason), story());
      return;
    }
    Comparison comparison = Compare(test.expected, ends, tracer.secrets());
    if (comparison.is_met() && test.has_expect()) return;
    if (file_.update) return revisions_.push_back({&test, std::move(comparison)});
    result.verdict = TestCase::Verdict::kFailed;
    result.reason = comparison.Summary();
    result.detail = comparison.Description(test.expected, lines_) + '\n' + story();
  }

  const TestFile& file_;
  syntax::LineIndex lines_;
  Workspace files_;
  trace::Pins pins_;
  std::optional<PipelineConfig> config_;  // Of the last test, whose pins the next is likely to have.
  std::string last_errors_;
  std::vector<Revision> revisions_;
};

TestFileResult RunPipelineTests(const TestFile& file) {
  TestFileResult result;
  const std::optional<PipelineSuite> suite = ReadPipelineSuite(file.source, file.update, result.problems);
  if (!suite) return result;
  try {
    SuiteRun run(file, *suite);
    for (const PipelineTest& test : suite->tests) result.cases.push_back(run.Run(test));
    if (!run.revisions().empty())
      result.updated = Revise(file.source, *suite, run.revisions(), result.problems);
    if (result.problems.has_errors()) result.cases.clear();
  } catch (const SettingsError& error) {
    result.cases = {{.name = "(the settings)",
                     .verdict = TestCase::Verdict::kBroken,
                     .reason = "the config's settings have errors",
                     .detail = Render(error.diagnostics, error.path, error.source)}};
  }
  return result;
}

}  // namespace

constexpr TestKind kPipelineTests{IsPipelineTestName, RunPipelineTests};

}  // namespace oxbow::workspace::testing
