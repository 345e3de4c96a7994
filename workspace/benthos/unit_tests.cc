#include "workspace/benthos/unit_tests.h"

#include <algorithm>
#include <deque>

#include "platform/files.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/benthos/conditions.h"
#include "workspace/benthos/processors.h"
#include "workspace/machine_world.h"

namespace oxbow::workspace::benthos {
namespace {

using check::TestCase;
using eval::bloblang::Dialect;
using Batch = std::vector<eval::bloblang::Message>;
using Verdict = TestCase::Verdict;

constexpr std::string_view kTestSuffixes[] = {"_benthos_test", "_bento_test"};

// Of a file of tests, the config that they are for. Else the file itself.
std::string ConfigOf(std::string path) {
  const std::size_t dot = path.rfind('.');
  for (const std::string_view suffix : kTestSuffixes) {
    if (dot != std::string::npos && std::string_view(path).substr(0, dot).ends_with(suffix))
      return path.erase(dot - suffix.size(), suffix.size());
  }
  return path;
}

// Ends a test before its conditions are looked at.
struct Halt {
  Verdict verdict;
  std::string reason;
  std::string detail;
};

// The last config that was read, as most tests of a file share theirs.
struct LastConfig {
  std::string path;
  std::optional<YamlFile> file;
};

class UnitTest {
 public:
  UnitTest(Node definition, eval::bloblang::Vocabulary vocabulary, LastConfig& config)
      : test_(definition), vocabulary_(std::move(vocabulary)), config_(config) {}

  // A line or more for each failure. Throws `Halt`, and `Trouble` for a malformed test.
  std::vector<std::string> Run() {
    RequireKeys(
        test_,
        "name environment target_processors target_mapping mocks input_batch input_batches output_batches");
    for (const Node batch : test_["output_batches"].Items())
      std::ranges::for_each(batch.Items(), RequireConditions);
    for (const auto& [name, value] : test_["environment"].Fields())
      world_.SetEnvironment(std::string(name.text()), std::string(value.Text()));
    LoadSteps();
    std::vector<Batch> batches = ReadInput();
    for (const Step& step : steps_) {
      for (Batch& batch : batches) Process(step, batch);
    }
    std::erase_if(batches, [](const Batch& batch) { return batch.empty(); });
    return Compare(batches);
  }

 private:
  void LoadSteps() {
    if (const Node path = test_["target_mapping"]; !path.Text().empty())
      return steps_.push_back(Load(ReadBeside(path, path.text()), {.processor = "bloblang"}));
    const Node written = test_["target_processors"];
    const std::string_view target = written ? written.Text() : kUsualTarget;
    const std::size_t mark = target.find('#');
    const std::string own_config = ConfigOf(std::string(syntax::FileNameOf(test_.file().written().path)));
    const Node place = written ? written : test_;
    Config config(
        ReadConfig(place, mark == 0 || mark == std::string_view::npos ? own_config : target.substr(0, mark)));
    for (const auto& [key, replacement] : test_["mocks"].Fields()) {
      if (config.Mock(key.text(), replacement)) continue;
      if (key.text().starts_with('/'))
        throw Halt{Verdict::kSkipped, Compose("the mock {} adds to the config", syntax::Cite(key.text()))};
      throw Halt{Verdict::kFailed,
                 Compose("nothing has the label {}, which it mocks", syntax::Cite(key.text()))};
    }
    const std::optional<Processors> processors = config.Select(target.substr(mark + 1));
    if (!processors) {
      throw Halt{Verdict::kFailed, Compose("{} has no {}", syntax::Cite(config_.file->written().path),
                                           syntax::Cite(target.substr(mark + 1)))};
    }
    if (!processors->obstacle.empty()) throw Halt{Verdict::kSkipped, processors->obstacle};
    caches_ = config.MemoryCaches();
    for (const Processor& processor : processors->mappings)
      steps_.push_back(Load(processor.mapping, processor.identity));
  }

  const YamlFile& ReadConfig(Node place, std::string_view path) {
    if (config_.file && config_.path == path && config_.file->IsSameIn(world_)) return *config_.file;
    eval::SourceFile file = ReadBeside(place, path);
    config_.path = path;
    try {
      return config_.file.emplace(std::move(file), &world_);
    } catch (const Trouble& trouble) {
      throw Halt{Verdict::kFailed, "its config cannot be read", trouble.Render()};
    }
  }

  // Without a dialect in the settings, the mapping may be of any.
  template <typename Text>
  Step Load(const Text& text, const eval::bloblang::Fault& identity) {
    std::vector<Dialect> dialects = {vocabulary_.dialect};
    if (vocabulary_.dialect == Dialect::kUnknown)
      dialects.insert(dialects.end(), {Dialect::kConnect, Dialect::kBento});
    std::string errors;
    for (const Dialect dialect : dialects) {
      try {
        return Step(text, {.world = &world_, .vocabulary = {dialect, vocabulary_.plugins}},
                    {.seed = steps_.size(),
                     .as_mutation = identity.processor == "mutation",
                     .caches = &caches_,
                     .identity = identity});
      } catch (const Trouble& trouble) {
        const auto is_ours = [](const syntax::Diagnostic& error) {
          return error.code == syntax::Code::kUnsupported;
        };
        if (std::ranges::all_of(trouble.diagnostics, is_ours))
          throw Halt{Verdict::kSkipped, trouble.diagnostics.front().message};
        if (errors.empty()) errors = trouble.Render();
      }
    }
    throw Halt{Verdict::kFailed, "a mapping does not load", errors};
  }

  std::vector<Batch> ReadInput() const {
    std::vector<Node> written = test_["input_batches"].Items();
    written.push_back(test_["input_batch"]);
    std::vector<Batch> batches;
    for (const Node batch : written)
      std::ranges::transform(batch.Items(), std::back_inserter(batches.emplace_back()), ReadInputMessage);
    return batches;
  }

  void Process(const Step& step, Batch& batch) {
    for (const eval::bloblang::RuntimeError& error : step.runner().Process(batch)) {
      if (error.is_ours) throw Halt{Verdict::kSkipped, error.diagnostic.message};
      if (first_error_.empty()) first_error_ = step.Locate(error).Render();
    }
  }

  std::vector<std::string> Compare(const std::vector<Batch>& batches) {
    const std::vector<Node> expected = test_["output_batches"].Items();
    std::vector<std::string> failures;
    if (expected.size() != batches.size())
      failures.push_back(Compose("the number of batches is {}, not {}", batches.size(), expected.size()));
    for (std::size_t at = 0; at < std::min(expected.size(), batches.size()); ++at) {
      const std::vector<Node> messages = expected[at].Items();
      if (messages.size() != batches[at].size())
        failures.push_back(Compose("the number of messages in batch {} is {}, not {}", at, batches[at].size(),
                                   messages.size()));
      for (std::size_t index = 0; index < std::min(messages.size(), batches[at].size()); ++index) {
        for (const std::string& unmet :
             CheckConditions(messages[index], batches[at][index], [&](Node text) { return Load(text, {}); }))
          failures.push_back(Compose("batch {}, message {}: {}", at, index, unmet));
      }
    }
    if (!failures.empty() && !first_error_.empty())
      failures.push_back("a mapping failed on the way:\n" + first_error_);
    return failures;
  }

  Node test_;
  eval::bloblang::Vocabulary vocabulary_;
  LastConfig& config_;
  MachineWorld world_;
  eval::bloblang::Caches caches_;
  std::deque<Step> steps_;
  std::string first_error_;
};

Halt RunUnitTest(Node definition, const eval::bloblang::Vocabulary& vocabulary, LastConfig& config) {
  try {
    const std::vector<std::string> failures = UnitTest(definition, vocabulary, config).Run();
    if (failures.empty()) return {Verdict::kPassed};
    std::string all;
    for (const std::string& failure : failures)
      all.append(failure).append(failure.ends_with('\n') ? "" : "\n");
    const std::size_t first_line = all.find('\n');
    return {Verdict::kFailed, all.substr(0, first_line), all.substr(first_line + 1)};
  } catch (const Halt& halt) {
    return halt;
  } catch (const Trouble& trouble) {
    return {Verdict::kFailed, "it cannot be run as it is written", trouble.Render()};
  }
}

bool HoldsUnitTests(std::string_view path, std::string_view text) {
  if (ConfigOf(std::string(path)) != path) return true;
  text.remove_prefix(syntax::ByteOrderMarkSize(text));
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  return (text.starts_with("tests:") || has("\ntests:") || has("\rtests:")) &&
         (has("output_batches:") || has("input_batch"));
}

testing::TestFileResult RunUnitTests(const testing::TestFile& file) {
  testing::TestFileResult result;
  try {
    const YamlFile definitions({file.path, file.source}, nullptr);
    const syntax::LineIndex lines(file.source.text());
    const std::optional<std::string> beside = FindTestsBeside(file.path);
    const std::vector<Node> tests = definitions.root()["tests"].Items();
    if (tests.empty()) definitions.root().Refuse("there is no test here", "list them under `tests:`");
    LastConfig config;
    for (const Node test : tests) {
      if (!test["name"]) test.Refuse("a test needs a `name`");
      Halt end = beside ? Halt{Verdict::kSkipped,
                               Compose("{} takes the place of this file's tests", syntax::Cite(*beside))}
                        : RunUnitTest(test, file.settings->check.bloblang.vocabulary, config);
      result.cases.push_back({std::string(test["name"].Text()), lines.PositionOf(test.range().start).line,
                              end.verdict, std::move(end.reason), std::move(end.detail)});
    }
  } catch (const Trouble& trouble) {
    result.problems = trouble.diagnostics;
  }
  return result;
}

}  // namespace

constexpr testing::TestKind kUnitTests = {HoldsUnitTests, RunUnitTests};

std::optional<std::string> FindTestsBeside(const std::string& config) {
  for (const std::string_view suffix : kTestSuffixes) {
    std::string path = config;
    path.insert(std::min(path.rfind('.'), path.size()), suffix);
    if (platform::TypeOf(path) == platform::FileType::kRegular) return path;
  }
  return std::nullopt;
}

}  // namespace oxbow::workspace::benthos
