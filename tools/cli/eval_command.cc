#include "eval/alloy/config/results.h"
#include "eval/alloy/evaluator.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/alloy/variables.h"
#include "eval/codec/json.h"
#include "eval/failure.h"
#include "printer/format.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"
#include "workspace/machine_host.h"

namespace oxbow::cli {
namespace {

using eval::Value;
using eval::alloy::Variables;

constexpr const char* kExpressionName = "<expression>";

// What the expressions of one command line share.
class Evaluation {
 public:
  Evaluation(const EvalCommand& command, Console& console) : console_(console) {
    for (const Binding& variable : command.environment) host_.SetEnvironment(variable.name, variable.text);
  }

  // Shows the diagnostics, as those of a file called `name`.
  std::optional<Value> Evaluate(const std::string& name, const syntax::Source& source, const eval::Type& type,
                                const eval::alloy::Scope& scope) {
    syntax::Diagnostics diagnostics;
    std::optional<Value> value =
        eval::alloy::EvaluateText(source, type, {scope, host_, budget_, diagnostics});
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

  const eval::Host& host() const { return host_; }

 private:
  Console& console_;
  workspace::MachineHost host_;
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

ExitStatus EvaluateFile(const EvalCommand& command, const Variables& variables, const eval::Host& host,
                        Console& console) {
  Batch batch(command.inputs, console);
  if (batch.has_several()) throw UsageError("`eval` takes one file");
  return batch.Run([&](const workspace::Input& input, workspace::Reader reader) {
    const syntax::Source source = reader.ReadAll();
    const eval::alloy::Catalog& catalog = eval::alloy::Catalog::BuiltIn();
    const eval::SourceFile file{input.path, source};
    const eval::alloy::Config config({&file, 1}, variables, host, catalog);
    Outcome outcome;
    for (const eval::alloy::Document& document : config.documents()) {
      outcome.errors +=
          Render(document.diagnostics(), document.path(), document.tree().source(), console.error_colour());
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

}  // namespace

ExitStatus Run(const EvalCommand& command, Console& console) {
  Evaluation evaluation(command, console);
  const std::optional<Variables> variables = evaluation.Bind(command);
  if (!variables) return ExitStatus::kFinding;
  if (!command.expression) return EvaluateFile(command, *variables, evaluation.host(), console);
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

}  // namespace oxbow::cli
