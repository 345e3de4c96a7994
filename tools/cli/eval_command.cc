#include "eval/alloy/evaluator.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/alloy/variables.h"
#include "eval/codec/json.h"
#include "eval/failure.h"
#include "syntax/alloy/parse.h"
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
    std::vector<syntax::TextEdit> repairs;
    const syntax::Tree tree = syntax::alloy::ParseExpression(source, diagnostics, &repairs);
    std::optional<Value> value;
    if (diagnostics.empty()) {
      value = eval::alloy::EvaluateAs(tree.root().first_child(), type, {scope, host_, budget_, diagnostics});
    }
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

}  // namespace

ExitStatus Run(const EvalCommand& command, Console& console) {
  Evaluation evaluation(command, console);
  const std::optional<Variables> variables = evaluation.Bind(command);
  if (!variables) return ExitStatus::kFinding;
  const syntax::Source source(command.expression.value());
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
