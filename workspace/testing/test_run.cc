#include "workspace/testing/test_run.h"

#include <algorithm>
#include <optional>
#include <set>

#include "syntax/render.h"
#include "syntax/strings.h"
#include "workspace/benthos/unit_tests.h"
#include "workspace/parallel.h"
#include "workspace/testing/pipeline_tests.h"
#include "workspace/testing/test_kind.h"

namespace oxbow::workspace::testing {
namespace {

using check::TestCase;

constexpr const TestKind* kKinds[] = {&kPipelineTests, &benthos::kUnitTests};

struct FileOutcome {
  std::vector<TestCase> cases;
  std::optional<FileChange> change;
  bool had_trouble = false;
};

TestCase BrokenFile(std::string reason, std::string detail = {}) {
  return {.name = "(the file)",
          .verdict = TestCase::Verdict::kBroken,
          .reason = std::move(reason),
          .detail = std::move(detail)};
}

FileOutcome RunTestFile(const Input& input, bool update, catalog::Releases releases) {
  const bool is_named = input.origin != Input::Origin::kWalked;
  const bool is_yaml = syntax::IsOneOf(syntax::ExtensionOf(input.path), {".yaml", ".yml"});
  if (!is_named && !is_yaml && input.error.empty()) return {};
  const TestFile file{input.path, Open(input).ReadAll(), update, releases, input.settings};
  const auto* const kind = std::ranges::find_if(
      kKinds, [&](const TestKind* row) { return is_yaml && row->claims(file.path, file.source.text()); });
  if (kind == std::end(kKinds)) {
    if (!is_named) return {};
    return {.cases = {BrokenFile("it contains no test; Alloy's are in a file named `*.alloy-test.yaml`, and "
                                 "Benthos's under `tests:`")},
            .had_trouble = true};
  }
  TestFileResult result = (*kind)->run(file);
  FileOutcome outcome{.cases = std::move(result.cases), .had_trouble = result.problems.has_errors()};
  if (outcome.had_trouble)
    outcome.cases.push_back(BrokenFile("it has errors", Render(result.problems, file.path, file.source)));
  if (result.updated) outcome.change = {file.path, file.source, std::move(*result.updated)};
  return outcome;
}

// Naming a config of Benthos names the file of tests beside it.
std::vector<Input> TestFilesOf(const Workspace& files) {
  std::vector<Input> inputs;
  std::set<std::string> taken;
  for (Input input : files.inputs()) {
    if (input.origin == Input::Origin::kNamed)
      input.path = benthos::FindTestsBeside(input.path).value_or(input.path);
    if (taken.insert(input.path).second) inputs.push_back(std::move(input));
  }
  return inputs;
}

}  // namespace

std::size_t TestRun::Count(TestCase::Verdict verdict) const {
  std::size_t count = 0;
  for (const check::TestSuite& suite : suites)
    count += static_cast<std::size_t>(std::ranges::count(suite.cases, verdict, &TestCase::verdict));
  return count;
}

TestRun RunTests(const Workspace& files, bool update, catalog::Releases releases) {
  const std::vector<Input> inputs = TestFilesOf(files);
  TestRun run;
  std::vector<FileChange> changes;
  std::vector<FileOutcome> outcomes(inputs.size());
  const auto work = [&](std::size_t index) {
    const std::string trouble =
        TroubleOf([&] { outcomes[index] = RunTestFile(inputs[index], update, releases); });
    if (!trouble.empty()) outcomes[index] = {.cases = {BrokenFile(trouble)}, .had_trouble = true};
  };
  RunInOrder(outcomes.size(), files.threads(), work, [&](std::size_t index) {
    FileOutcome& outcome = outcomes[index];
    run.had_trouble = run.had_trouble || outcome.had_trouble;
    if (outcome.change) changes.push_back(std::move(*outcome.change));
    if (!outcome.cases.empty()) run.suites.push_back({inputs[index].path, std::move(outcome.cases)});
  });
  if (changes.empty()) return run;
  const TransactionResult written = files.Write(changes);
  for (const WriteFailure& failure : written.failures) {
    run.suites.push_back({failure.path, {BrokenFile("the update was not saved: " + failure.message)}});
    run.had_trouble = true;
  }
  if (written.failures.empty())
    std::ranges::transform(changes, std::back_inserter(run.updated), &FileChange::path);
  return run;
}

}  // namespace oxbow::workspace::testing
