#include "eval/alloy/evaluator.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/alloy/variables.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "model/results.h"
#include "platform/files.h"
#include "printer/format.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"
#include "tools/cli/eval_flags.h"
#include "workspace/machine_world.h"
#include "workspace/reporting.h"

namespace oxbow::cli {
namespace {

using eval::Value;
using eval::alloy::Variables;

constexpr const char* kExpressionName = "<expression>";

constexpr Flag kVariable{"--var", "NAME=EXPR",
                         "Alloy: set a variable; EXPR can use only the standard library"};
constexpr Flag kSecret{"--secret", "NAME=TEXT", "Alloy: set a variable to a secret"};
constexpr Flag kAsType{"--as", "TYPE", "Alloy: convert the result to this type, as an assignment would"};
constexpr Flag kEvalFlags[] = {{"PATH", "", "One file, instead of -e; reads standard input if omitted or -"},
                               kExpression,
                               kJson,
                               kRaw,
                               kEnvironment,
                               kVariable,
                               kSecret,
                               kAsType,
                               kAlloyVersion,
                               kMessages,
                               kInputFormat,
                               kMappingAt,
                               kMutation,
                               kMetadata,
                               kPrintMetadata,
                               kNow,
                               kSeed,
                               kStrictOperators,
                               kThreads,
                               kStdinName,
                               kLanguage};

std::vector<Binding> VariablesOf(const Arguments& arguments, const Flag& flag) {
  std::vector<Binding> bindings = arguments.Bindings(flag);
  for (const Binding& binding : bindings) {
    if (!syntax::alloy::IsIdentifier(binding.name))
      throw UsageError(Compose("the name before `=` in `{}` must be an identifier", flag.names));
  }
  return bindings;
}

// No message quotes a value of these flags: after a slip in the command line, any may be a secret.
struct EvalCommand {
  explicit EvalCommand(const Arguments& arguments)
      : expression(arguments.Last(kExpression)),
        inputs(arguments),
        variables(VariablesOf(arguments, kVariable)),
        secrets(VariablesOf(arguments, kSecret)),
        environment(arguments.Bindings(kEnvironment)),
        json(arguments.Has(kJson)),
        raw(arguments.Has(kRaw)) {
    if (!expression && (raw || arguments.Has(kAsType))) throw UsageError("`--raw` and `--as` need `-e EXPR`");
    const std::optional<eval::Type> parsed = eval::Type::Parse(arguments.Last(kAsType).value_or("any"));
    if (!parsed) throw UsageError("`--as` must be a type, such as `int`, `duration` or `list(string)`");
    type = *parsed;
  }

  std::optional<std::string> expression;
  InputFlags inputs;  // If there is no expression.
  std::vector<Binding> variables;
  std::vector<Binding> secrets;
  std::vector<Binding> environment;
  eval::Type type;
  bool json;
  bool raw;
};

// What the expressions of one command line share.
class Evaluation {
 public:
  Evaluation(const EvalCommand& command, Console& console)
      : console_(console), target_{command.inputs.releases} {
    for (const Binding& variable : command.environment) world_.SetEnvironment(variable.name, variable.text);
  }

  // Shows the diagnostics, as those of a file called `name`.
  std::optional<Value> Evaluate(const std::string& name, const syntax::Source& source, const eval::Type& type,
                                const eval::alloy::Scope& scope) {
    syntax::Diagnostics diagnostics;
    std::optional<Value> value =
        eval::alloy::EvaluateText(source, type,
                                  {scope, world_, budget_, diagnostics, true,
                                   target_.releases.empty() ? nullptr : &target_.catalog().library()});
    console_.Error(Render(diagnostics, name, source, console_.error_colour()));
    return value;
  }

  // Nothing if a variable's expression fails.
  std::optional<Variables> Bind(const EvalCommand& command) {
    Variables variables;
    for (const Binding& variable : command.variables) {
      std::optional<Value> value =
          Evaluate("<--var " + variable.name + '>', syntax::Source(variable.text), {}, Variables());
      if (!value) return std::nullopt;
      variables.Set(variable.name, std::move(*value));
    }
    for (const Binding& secret : command.secrets) variables.Set(secret.name, Value::Secret(secret.text));
    return variables;
  }

  const eval::World& world() const { return world_; }

 private:
  Console& console_;
  catalog::Target target_;
  workspace::MachineWorld world_;
  eval::Budget budget_;
};

// Throws `Failure` for a value that JSON cannot hold.
std::string Show(const Value& value, const EvalCommand& command) {
  if (command.json) return eval::ToJson(value) + '\n';
  if (command.raw && eval::alloy::IsText(value) && !value.holds_secret()) {
    return std::string(eval::alloy::TextOf(value));
  }
  return eval::alloy::Print(value) + '\n';
}

ExitStatus EvaluateFile(const EvalCommand& command, const Variables& variables, const eval::World& world,
                        Console& console) {
  Batch batch(command.inputs, console);
  batch.RequireOnePlainFile("eval");
  return batch.Run([&](const workspace::Input& input, workspace::Reader reader) {
    const syntax::Source source = reader.ReadAll();
    const catalog::Catalog& catalog = CatalogFor(input.settings->check);
    const eval::SourceFile file{input.path, source};
    const model::Config config({&file, 1}, variables, world, catalog);
    Outcome outcome;
    for (const model::File& document : config.documents()) {
      outcome.errors += workspace::RenderWithoutSecrets(document.diagnostics(), document.path(),
                                                        document.tree().source(), console.error_colour());
    }
    if (config.has_errors()) {
      outcome.status = ExitStatus::kFinding;
    } else if (command.json) {
      outcome.out = ValuesAsJson(config, catalog) + '\n';
    } else {
      // Formatting realigns comments. A result too large or too deep for it is still worth printing.
      const syntax::Source filled = ApplyEdits(source, FillInValues(config, catalog));
      syntax::Diagnostics ignored;
      outcome.text = printer::Format(filled, input.settings->format, ignored).value_or(filled);
    }
    return outcome;
  });
}

ExitStatus RunAlloy(const EvalCommand& command, Console& console) {
  Evaluation evaluation(command, console);
  const std::optional<Variables> variables = evaluation.Bind(command);
  if (!variables) return ExitStatus::kFinding;
  if (!command.expression) return EvaluateFile(command, *variables, evaluation.world(), console);
  const syntax::Source source(*command.expression);
  const std::optional<Value> value = evaluation.Evaluate(kExpressionName, source, command.type, *variables);
  if (!value) return ExitStatus::kFinding;
  try {
    console.Out(Show(*value, command));
    return ExitStatus::kSuccess;
  } catch (const eval::Failure& failure) {
    syntax::Diagnostics diagnostics;
    diagnostics.Add(syntax::Diagnostic(failure.code, syntax::Range::At(0, source.size()), failure.what())
                        .Help("leave out `--json` to see the value"));
    console.Error(Render(diagnostics, kExpressionName, source, console.error_colour()));
    return ExitStatus::kFinding;
  }
}

void RefuseAny(const Arguments& arguments, std::initializer_list<Flag> flags, std::string_view reason) {
  for (const Flag& flag : flags) {
    if (arguments.Has(flag)) throw UsageError(Compose("`{}` {}", flag.long_name(), reason));
  }
}

ExitStatus RunEval(const Arguments& arguments, Console& console) {
  const InputFlags inputs(arguments);
  if (arguments.Last(kExpression).value_or("").starts_with("--secret="))
    throw UsageError("give an expression, as in `oxbow eval -e '1 + 2'`");
  if (inputs.paths.size() > (arguments.Has(kExpression) ? 0U : 1U)) {
    throw UsageError("unexpected argument; give `-e EXPR` or one file, and quote each value that has spaces");
  }
  if (arguments.Has(kJson)) RefuseAny(arguments, {kRaw}, "cannot be combined with `--json`");
  const bool is_named = !inputs.paths.empty() && inputs.paths.front() != "-";
  if (is_named && inputs.paths.front().find_first_of("(\"+*=") != std::string::npos &&
      platform::TypeOf(inputs.paths.front()) == platform::FileType::kMissing)
    throw UsageError("there is no such file; put an expression after `-e`");
  const std::string& name = is_named ? inputs.paths.front() : inputs.stdin_name;
  const bool is_pipeline = !inputs.language && !arguments.Has(kExpression) &&
                           (arguments.Has(kMessages) || arguments.Has(kMappingAt)) &&
                           syntax::HasWord(".yaml .yml", syntax::ExtensionOf(name));
  if (!is_pipeline) RefuseAny(arguments, {kMappingAt}, "is for a pipeline's YAML file, with no `--lang`");
  if (is_pipeline || inputs.language.value_or(syntax::LanguageOfPath(name)) == syntax::Language::kBloblang) {
    if (arguments.Has(kPrintMetadata)) RefuseAny(arguments, {kRaw}, "cannot be combined with `--print-meta`");
    RefuseAny(arguments, {kVariable, kSecret, kAsType, kAlloyVersion}, "is for Alloy, not Bloblang");
    return RunMapping(arguments, is_pipeline, console);
  }
  RefuseAny(arguments,
            {kMessages, kInputFormat, kMutation, kMetadata, kPrintMetadata, kNow, kSeed, kStrictOperators},
            "needs `--lang bloblang`");
  return RunAlloy(EvalCommand(arguments), console);
}

}  // namespace

constexpr Command kEvalCommand{.name = "eval",
                               .summary = "Evaluate an Alloy expression or config, or run a Bloblang mapping",
                               .flags = kEvalFlags,
                               .footer = R"-(Examples:
  oxbow eval -e '60 * 60 * 24'
  oxbow eval -e 'string.split(hosts, ",")' --var 'hosts="a,b"' --json
  oxbow eval -e 'coalesce(sys.env("LEVEL"), "info")' --env LEVEL=debug --raw
  oxbow eval -e '"Bearer " + token' --secret token=abc123
  oxbow eval -e '["90m", "1500ms"]' --as 'list(duration)'
  oxbow eval config.alloy --env SITE=oslo
  oxbow eval mapping.blobl --input messages.ndjson
  oxbow eval pipeline.yaml --at my_label --input order.json --input-format json --print-meta
  echo '{"a":1}' | oxbow eval --lang bloblang -e 'root.b = this.a + 1' --input -

For a config, each expression is replaced by its value if that is known without running a component.

A TYPE is any, string, bool, number, int, uint, secret, duration, function, array, object, list(TYPE),
map(TYPE) or capsule("NAME"). A secret prints as (secret). Warnings about surprising Alloy behaviour
go to standard error.)-",
                               .run = RunEval};

}  // namespace oxbow::cli
