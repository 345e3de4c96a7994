#include "fuzz/properties/mapping.h"

#include <vector>

#include "eval/bloblang/message_splitter.h"
#include "eval/bloblang/runner.h"
#include "eval/json/json.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"
#include "workspace/benthos/message_stream.h"

namespace oxbow::properties {
namespace {

namespace bloblang = eval::bloblang;

constexpr std::string_view kUsualMessage =
    R"({"int":3,"float":1.50,"zero":0.0,"huge":18446744073709551615,"vast":1e999,"yes":true,"text":"Hi, a b",)"
    R"("time":"2020-08-14T11:45:26.371+01:00","list":[2,1.5,3],"rows":[{"a":1},{"b":2},{"a":[3]}],)"
    R"("map":{"a":"x","b":null}})";

// A small budget keeps the fuzzer fast, and reaches the limit more often.
constexpr std::size_t kBudget = std::size_t{1} << 19;

class MappingWorld : public eval::World {
 public:
  std::optional<std::string> FindVariable(std::string_view name) const override {
    return name == "a" ? std::optional("set") : std::nullopt;
  }

  std::optional<syntax::Source> ReadFile(const std::string& path) const override {
    constexpr std::pair<std::string_view, std::string_view> kFiles[] = {
        {"lib.blobl", "map twice { root = [this, this] }\nroot = this.int / this.zero"},
        {"plain.blobl", "root = this.text"},
        {"loop.blobl", "import \"loop.blobl\""},
        {"broken.blobl", "root ="},
        {"wrong.blobl", "map m { root = 1 / 0 }"},
        {"a", "text"}};
    for (const auto& [name, text] : kFiles) {
      if (name == path) return syntax::Source(text);
    }
    return std::nullopt;
  }
};

// In small pieces, so that lines span them.
std::vector<std::string> MessagesIn(std::string_view text) {
  constexpr std::size_t kMostMessages = 4;
  std::vector<std::string> messages{std::string(kUsualMessage)};
  bloblang::MessageSplitter splitter;
  for (bool more = true; more;) {
    const std::string_view piece = text.substr(0, 61);
    text.remove_prefix(piece.size());
    more = !piece.empty();
    splitter.Feed(piece);
    while (const std::optional<std::string_view> line = splitter.Next()) {
      Require(line->find('\n') == std::string_view::npos, "a message is one line");
      if (line->starts_with("#> ") && messages.size() < kMostMessages) messages.emplace_back(line->substr(3));
    }
  }
  return messages;
}

std::string DescribeProblem(const syntax::Diagnostic& problem, const syntax::Source& source) {
  Require(problem.range.start <= problem.range.end && problem.range.end <= source.size(),
          "an error lies inside its source");
  return std::string(NameOf(problem.code)) + '\n';
}

// All that a user would see, but for places.
std::string Answers(const syntax::Source& source, const std::vector<std::string>& messages,
                    bloblang::Operators operators) {
  const MappingWorld world;
  syntax::Diagnostics diagnostics;
  const auto mapping = bloblang::Mapping::Load(
      source, {.path = "main.blobl", .world = &world, .operators = operators}, diagnostics);
  Require(mapping.has_value() == diagnostics.empty(), "a mapping loads, or has an error");
  std::string answers;
  for (const syntax::Diagnostic& problem : diagnostics) answers += DescribeProblem(problem, source);
  if (!mapping) return answers;
  bloblang::Runner runner(
      *mapping, world,
      {.metadata = eval::Value::Object({{"k", eval::Value::String("v")}}), .budget = kBudget});
  for (const std::string& message : messages) {
    std::string line;
    if (const std::optional<bloblang::RuntimeError> error = runner.Run(message, line)) {
      Require(line.empty(), "a failed message prints nothing");
      answers += error->diagnostic.message + DescribeProblem(error->diagnostic, error->file->source);
    } else if (!line.empty() && line.size() < kBudget) {
      std::string why;
      Require(line.find('\n') == line.size() - 1, "a result is one line");
      Require(TryParseJson(line, eval::JsonNumbers::kInput, why).has_value(), "a result is JSON");
    }
    answers += line;
  }
  return answers;
}

// Each message arrives twice, the first time alone. Threads start before any.
std::string AnswersOnThreads(const syntax::Source& source, const std::vector<std::string>& messages,
                             unsigned threads) {
  namespace benthos = workspace::benthos;
  const MappingWorld world;
  benthos::MappingRun run({"main.blobl", source}, {.load = {.world = &world}, .run = {.budget = kBudget}});
  std::size_t arrivals = 0;
  std::size_t number = 0;
  const auto visit_some = [&](const benthos::MessageSource::LineVisitor& visit) {
    const bool is_last = arrivals > messages.size();
    for (std::size_t index = 0; index < messages.size(); ++index) {
      if (is_last || index + 1 == arrivals) visit(++number, messages[index]);
    }
    ++arrivals;
    return !is_last;
  };
  std::string answers;
  RunOnMessages(run, {"input", bloblang::InputFormat::kLines, visit_some},
                {.print = [&](std::string_view lines) { answers += lines; },
                 .fail = [&](const benthos::Trouble& trouble) { answers += trouble.Render(); },
                 .flush = [] { return true; }},
                {.count = threads, .plenty = 0});
  return answers;
}

}  // namespace

void CheckMapping(std::string_view text) {
  const syntax::Source source(text);
  const std::vector<std::string> messages = MessagesIn(text);
  syntax::Diagnostics refusals;
  const std::optional<syntax::Source> formatted =
      printer::Format(source, {.language = syntax::Language::kBloblang}, refusals);
  for (const auto operators : {bloblang::Operators::kReference, bloblang::Operators::kStrict}) {
    const std::string answers = Answers(source, messages, operators);
    // Formatting also repairs two syntax errors.
    if (formatted && !answers.starts_with("syntax"))
      Require(Answers(*formatted, messages, operators) == answers, "formatting changes no result");
  }
  try {
    Require(AnswersOnThreads(source, messages, 2) == AnswersOnThreads(source, messages, 1),
            "threads change no result");
  } catch (const workspace::benthos::Trouble& trouble) {
    Require(trouble.diagnostics.has_errors(), "a mapping loads, or has an error");
  }
}

}  // namespace oxbow::properties
