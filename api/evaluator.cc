#include <oxbow/eval.h>

#include <map>

#include "api/problems.h"
#include "api/value_access.h"
#include "catalog/catalog.h"
#include "eval/alloy/assign.h"
#include "eval/alloy/variables.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow {
namespace {

std::vector<Value> ConvertArguments(const std::string& name, const std::vector<eval::Type>& types,
                                    const eval::Call& call) {
  if (call.arguments.size() != types.size()) {
    throw eval::Failure(syntax::Code::kArgument,
                        Compose("`{}` takes {} argument{}, not {}", name, types.size(),
                                types.size() == 1 ? "" : "s", call.arguments.size()));
  }
  std::vector<Value> arguments;
  for (std::size_t index = 0; index < types.size(); ++index) {
    try {
      arguments.push_back(
          ValueAccess::Wrap(eval::alloy::Assign(call.arguments[index], types[index], call.surprises)));
    } catch (const eval::Failure& cause) {
      eval::Failure failure(syntax::Code::kArgument, cause.what(), cause.help);
      failure.operand = index;
      throw eval::Failure(failure);
    }
  }
  return arguments;
}

}  // namespace

struct Evaluator::State {
  // Every answer is known, so no value is ever an unknown.
  class ClosedWorld final : public eval::World {
   public:
    std::optional<std::string> Environment(std::string_view name) const override {
      const auto found = environment.find(name);
      return found != environment.end() ? found->second : "";
    }
    std::optional<std::string> MachineFact(std::string_view /*name*/) const override { return ""; }

    std::map<std::string, std::string, std::less<>> environment;
  };

  eval::alloy::Variables variables;
  ClosedWorld world;
  const eval::LibrarySubset* library = nullptr;
};

Evaluator::Evaluator() : state_(std::make_unique<State>()) {}
Evaluator::Evaluator(Evaluator&& other) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&& other) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::Set(const std::string& name, const Value& value) {
  if (!syntax::alloy::IsIdentifier(name)) throw Error(syntax::Cite(name) + " is not an identifier");
  state_->variables.Set(name, ValueAccess::Unwrap(value));
}

void Evaluator::Define(const std::string& name, const std::vector<std::string>& parameter_types,
                       Function function) {
  std::vector<eval::Type> types;
  for (const std::string& spelling : parameter_types) {
    const std::optional<eval::Type> type = eval::Type::Parse(spelling);
    if (!type) throw Error(syntax::Cite(spelling) + " is not a type");
    types.push_back(*type);
  }
  const auto run = [name, types, host_function = std::move(function)](const eval::Call& call) -> eval::Value {
    try {
      const Value result = host_function(ConvertArguments(name, types, call));
      return ValueAccess::Unwrap(result);
    } catch (const Error& error) {
      throw eval::Failure(syntax::Code::kArgument, error.problem().message, error.problem().help);
    }
  };
  Set(name, ValueAccess::Wrap(eval::Value::Of(eval::Function{name, run})));
}

void Evaluator::SetEnvironment(const std::string& name, const std::string& text) {
  state_->world.environment[name] = text;
}

void Evaluator::SetAlloyVersion(std::string_view releases) {
  state_->library = &catalog::Catalog::BuiltIn(ReleasesNamed(releases).oldest()).library();
}

Value Evaluator::Evaluate(std::string_view expression) const {
  std::vector<Problem> ignored;
  return Evaluate(expression, ignored);
}

Value Evaluator::Evaluate(std::string_view expression, std::vector<Problem>& warnings) const {
  const syntax::Source source = SourceOf(expression);
  syntax::Diagnostics diagnostics;
  eval::Budget budget;
  std::optional<eval::Value> value = eval::alloy::EvaluateText(
      source, {}, {state_->variables, state_->world, budget, diagnostics, true, state_->library});
  AppendWarnings(diagnostics, source, warnings);
  ThrowIfError(diagnostics, "<expression>", source);
  return ValueAccess::Wrap(std::move(value).value());
}

}  // namespace oxbow
