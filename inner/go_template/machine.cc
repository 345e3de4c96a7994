#include <algorithm>

#include "eval/text/text.h"
#include "eval/text/writing.h"
#include "inner/go_template/program.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::inner::go_template {
namespace {

using eval::Kind;
using eval::Value;

class Machine {
 public:
  Machine(const Program& program, const eval::World& world, eval::Budget& budget)
      : program_(program), world_(world), budget_(budget) {}

  void RunTemplate(const Body& body, const Value& data) {
    std::vector<Variable> outer = std::exchange(variables_, {{"$", data}});
    Run(body, data);
    variables_ = std::move(outer);
  }

  std::string output;

 private:
  struct Variable {
    std::string_view name;
    Value value;
  };

  enum class Then : std::uint8_t { kGoOn, kBreak, kContinue };

  Then Run(const Body& body, const Value& dot) {
    if (++depth_ > kDeepestSmallText) CannotRun("its templates call each other too deeply");
    budget_.Spend(eval::kWeightPerValue * (body.size() + 1));
    Then then = Then::kGoOn;
    for (auto statement = body.begin(); statement != body.end() && then == Then::kGoOn; ++statement)
      then = Run(*statement, dot);
    --depth_;
    return then;
  }

  Then Run(const Statement& statement, const Value& dot) {
    switch (statement.kind) {
      case Statement::Kind::kText:
        Write(statement.text);
        break;
      case Statement::Kind::kAction:
        if (const Value value = Evaluate(statement.pipeline, dot); statement.pipeline.variables.empty())
          Write(value.Is(Kind::kNull) ? kNoValue : TextOf(value));
        break;
      case Statement::Kind::kTemplate: {
        const auto found = program_.definitions.find(statement.text);
        if (found == program_.definitions.end())
          Fail(Compose("no template is named {}", syntax::Cite(statement.text)));
        RunTemplate(found->second, Evaluate(statement.pipeline, dot));
        break;
      }
      case Statement::Kind::kBreak:
        return Then::kBreak;
      case Statement::Kind::kContinue:
        return Then::kContinue;
      default: {
        const std::size_t outer = variables_.size();
        const Then then =
            statement.kind == Statement::Kind::kRange ? Loop(statement, dot) : Choose(statement, dot);
        variables_.resize(outer);
        return then;
      }
    }
    return Then::kGoOn;
  }

  void Write(std::string_view text) {
    budget_.Spend(text.size());
    eval::AppendWithinLimit(text, output);
  }

  Then Choose(const Statement& statement, const Value& dot) {
    for (const Statement::Branch& branch : statement.branches) {
      const Value value = Evaluate(branch.condition, dot);
      if (IsTrue(value)) return Run(branch.body, statement.kind == Statement::Kind::kWith ? value : dot);
    }
    return Run(statement.otherwise, dot);
  }

  Then Loop(const Statement& statement, const Value& dot) {
    const Pipeline& head = statement.branches[0].condition;
    const Value all = Evaluate(head, dot);
    const bool counts = all.Is(Kind::kInt) && head.variables.size() < 2;
    if (!counts && !all.Is(Kind::kArray) && !all.Is(Kind::kObject) && !all.Is(Kind::kNull))
      Fail(Compose("`range` cannot go over {}", Describe(all)));
    const std::vector<const eval::Field*> fields =
        all.Is(Kind::kObject) ? eval::SortedFields(all) : std::vector<const eval::Field*>();
    budget_.Spend(fields.size() * eval::kWeightPerValue);
    const std::int64_t size = counts                 ? all.as_int()
                              : all.Is(Kind::kArray) ? std::ssize(all.items())
                                                     : std::ssize(fields);
    const std::size_t outer = variables_.size();
    for (std::int64_t at = 0; at < size; ++at) {
      const auto index = static_cast<std::size_t>(at);
      const Value item = counts ? GoInt(at) : fields.empty() ? all.items()[index] : fields[index]->value;
      if (head.variables.size() == 2)
        Named(head.variables[0]) = fields.empty() ? GoInt(at) : Value::String(fields[index]->key);
      if (!head.variables.empty()) Named(head.variables.back()) = item;
      if (Run(statement.branches[0].body, item) == Then::kBreak) break;
      variables_.resize(outer);
    }
    return size > 0 ? Then::kGoOn : Run(statement.otherwise, dot);
  }

  Value& Named(std::string_view name) {
    budget_.Spend(variables_.size());
    const auto found = std::find_if(variables_.rbegin(), variables_.rend(),
                                    [&](const Variable& variable) { return variable.name == name; });
    if (found == variables_.rend()) Fail(Compose("the variable {} is not set", syntax::Cite(name)));
    return found->value;
  }

  Value Evaluate(const Pipeline& pipeline, const Value& dot) {
    Value value;
    for (const Command& command : pipeline.commands) {
      const bool is_piped = &command != pipeline.commands.data();
      value = Evaluate(
          command.terms[0],
          {std::span(command.terms).subspan(1), is_piped ? &value : nullptr, command.regex.get()}, dot);
      if (command.terms[0].kind == Term::Kind::kNil) Fail("`nil` is not a command");
    }
    for (const std::string& name : pipeline.variables) {
      if (pipeline.declares) variables_.push_back({name, {}});
      Named(name) = value;
    }
    return value;
  }

  // The arguments of a command, as written.
  struct Operands {
    bool empty() const { return terms.empty() && piped == nullptr; }

    std::span<const Term> terms;
    const Value* piped = nullptr;
    const eval::Regex* regex = nullptr;
  };

  // The operands go to the last key, which may name a method, or else to the function.
  Value Evaluate(const Term& term, const Operands& operands, const Value& dot) {
    budget_.Spend(eval::kWeightPerValue * (term.keys.size() + 1));
    if (term.kind == Term::Kind::kFunction && term.keys.empty())
      return Invoke(*term.function, {}, operands, dot);
    Value value = Start(term, dot);
    bool is_missing = value.Is(Kind::kNull);
    for (const std::string& key : term.keys) {
      if (is_missing) return {};
      if (value.Is(Kind::kTimestamp)) {
        const Function* method = FindTimeMethod(key);
        if (method == nullptr)
          CannotRun(Compose("oxbow does not run the method {} of a time", syntax::Cite(key)));
        if (&key == &term.keys.back()) return Invoke(*method, {value}, operands, dot);
        value = Invoke(*method, {value}, {}, dot);
        continue;
      }
      if (!value.Is(Kind::kObject)) Fail(Compose("{} has no key {}", Describe(value), syntax::Cite(key)));
      const Value* found = value.Find(key);
      is_missing = found == nullptr;
      value = is_missing ? Value() : Value(*found);
    }
    if (!operands.empty()) Fail("only a function takes arguments");
    return value;
  }

  Value Start(const Term& term, const Value& dot) {
    switch (term.kind) {
      case Term::Kind::kConstant:
        if (term.constant.Is(Kind::kNull)) CannotRun("oxbow has no complex numbers");
        if (term.constant.Is(Kind::kUint)) Fail("a number is too large");
        return term.constant;
      case Term::Kind::kDot:
        return dot;
      case Term::Kind::kVariable:
        return Named(term.variable);
      case Term::Kind::kFunction:
        return Invoke(*term.function, {}, {}, dot);
      case Term::Kind::kGroup:
        return Evaluate(*term.group, dot);
      default:
        return {};
    }
  }

  // `values` has the time whose method this is, or is empty.
  Value Invoke(const Function& function, std::vector<Value> values, const Operands& operands,
               const Value& dot) {
    if (function.run == nullptr) CannotRun(Compose("oxbow does not run the function `{}`", function.name));
    const std::size_t count = values.size() + operands.terms.size() + (operands.piped == nullptr ? 0 : 1);
    if (std::string why = function.WhyNotWith(count); !why.empty()) Fail(std::move(why));
    const bool is_lazy = function.name == "and" || function.name == "or";
    values.reserve(count);
    for (std::size_t at = 0; values.size() < count; ++at) {
      const Term* term = at < operands.terms.size() ? &operands.terms[at] : nullptr;
      Value value = term == nullptr ? *operands.piped : Evaluate(*term, {}, dot);
      if (is_lazy && IsTrue(value) == (function.name == "or")) return value;
      const bool is_constant = term != nullptr && term->kind == Term::Kind::kConstant;
      if (std::string why = function.Convert(values.size(), value, is_constant); !why.empty())
        Fail(std::move(why));
      budget_.Spend(value.weight());
      values.push_back(std::move(value));
    }
    Value result = function.run({values, operands.regex, world_, budget_});
    budget_.Spend(result.weight());
    return result;
  }

  const Program& program_;
  const eval::World& world_;
  eval::Budget& budget_;
  std::vector<Variable> variables_;
  int depth_ = 0;
};

}  // namespace

std::string RunProgram(const Program& program, const Value& data, const eval::World& world,
                       eval::Budget& budget) {
  Machine machine(program, world, budget);
  machine.RunTemplate(program.body, data);
  return std::move(machine.output);
}

}  // namespace oxbow::inner::go_template
