#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "tools/cli/commands.h"
#include "tools/cli/console.h"
#include "tools/cli/input_flags.h"
#include "workspace/testing/test_run.h"

namespace oxbow::cli {
namespace {

using check::TestCase;
using workspace::testing::TestRun;

constexpr Flag kTestPaths{"PATH", "", "Test files or folders to search; the default is the current folder"};
constexpr Flag kTestUpdate{"--update", "", "Rewrite `expect` in failing Alloy tests to the actual output"};
constexpr Flag kTestFormat{"--format", "text|junit",
                           "Report format; with junit, the text goes to standard error"};
constexpr Flag kTestVerbose{"--verbose", "", "Also list the tests that pass"};
constexpr Flag kTestFlags[] = {kTestPaths, kTestUpdate, kTestFormat, kTestVerbose, kAlloyVersion, kThreads};

enum class TestFormat : std::uint8_t { kText, kJunit };

std::string DescribeTest(const std::string& path, const TestCase& test, syntax::Colour colour) {
  constexpr std::string_view kVerdicts[] = {"ok", "FAIL", "skipped", "ERROR"};
  constexpr std::string_view kStyles[] = {"32", "1;31", "33", "1;31"};
  const auto verdict = static_cast<std::size_t>(test.verdict);
  std::string text = colour == syntax::Colour::kOn
                         ? Compose("\x1b[{}m{}\x1b[0m", kStyles[verdict], kVerdicts[verdict])
                         : std::string(kVerdicts[verdict]);
  text += ' ' + syntax::Printable(path);
  if (test.line != 0) text += Compose(":{}: {}", test.line, syntax::Printable(test.name));
  text += test.reason.empty() ? "\n" : Compose(": {}\n", syntax::Printable(test.reason));
  const std::string_view detail =
      std::string_view(test.detail).substr(0, test.detail.find_last_not_of('\n') + 1);
  if (detail.empty()) return text;
  for (const std::string_view line : syntax::SplitAt('\n', detail))
    text += line.empty() ? "\n" : Compose("  {}\n", line);
  return text + '\n';
}

std::string DescribeTestRun(const TestRun& run, bool lists_all, syntax::Colour colour) {
  std::string text;
  for (const check::TestSuite& suite : run.suites) {
    for (const TestCase& test : suite.cases) {
      if (lists_all || test.verdict != TestCase::Verdict::kPassed)
        text += DescribeTest(suite.path, test, colour);
    }
  }
  for (const std::string& path : run.updated) text += Compose("updated {}\n", syntax::Printable(path));
  if (run.suites.empty()) return text;
  text += Compose("{} passed, {} failed", run.Count(TestCase::Verdict::kPassed),
                  run.Count(TestCase::Verdict::kFailed));
  if (const std::size_t count = run.Count(TestCase::Verdict::kBroken); count > 0)
    text += Compose(", {} could not run", count);
  if (const std::size_t count = run.Count(TestCase::Verdict::kSkipped); count > 0)
    text += Compose(", {} skipped", count);
  return text + '\n';
}

ExitStatus RunTestCommand(const Arguments& arguments, Console& console) {
  const InputFlags flags(arguments);
  const bool is_junit = arguments.Choice<TestFormat>(kTestFormat) == TestFormat::kJunit;
  if (std::ranges::count(flags.paths, "-") > 0)
    throw UsageError("`test` takes files and folders, not standard input");
  const workspace::Workspace files(
      {.paths = flags.paths.empty() ? std::vector<std::string>{"."} : flags.paths,
       .search = workspace::testing::kSearchForTests,
       .threads = flags.threads});
  const TestRun run = workspace::testing::RunTests(files, arguments.Has(kTestUpdate), flags.releases);
  if (is_junit) console.Error(DescribeTestRun(run, flags.verbose, console.error_colour()));
  console.Out(is_junit ? check::ToJunit(run.suites)
                       : DescribeTestRun(run, flags.verbose, console.out_colour()));
  if (run.had_trouble) return ExitStatus::kTrouble;
  if (run.Count(TestCase::Verdict::kFailed) + run.Count(TestCase::Verdict::kBroken) > 0)
    return ExitStatus::kFinding;
  if (run.Count(TestCase::Verdict::kPassed) > 0) return ExitStatus::kSuccess;
  console.Error(run.suites.empty()
                    ? "oxbow: error: no test was found\nhelp: a pipeline's tests are in files named "
                      "`*.alloy-test.yaml`; hidden and ignored folders are searched only if named\n"
                    : "oxbow: error: no test was run\n");
  return ExitStatus::kFinding;
}

}  // namespace

constexpr Command kTestCommand{.name = "test",
                               .summary = "Run pipeline tests without a collector",
                               .flags = kTestFlags,
                               .footer = R"(Examples:
  oxbow test
  oxbow test --update logs.alloy-test.yaml
  oxbow test --format junit . > report.xml

Benthos's own unit tests run too, if their processors are all mappings.

A file named *.alloy-test.yaml gives input samples and all the expected output:
  config: config.alloy
  tests:
    - name: debug lines are dropped
      at: loki.process.app
      input:
        - {line: level=warn, labels: {job: shop}}
        - {line: level=debug, labels: {job: shop}}
      expect:
        - {at: loki.write.main, line: level=warn}

Exits 1 if a test fails, or if no test is found.)",
                               .run = RunTestCommand};

}  // namespace oxbow::cli
