#include <algorithm>

#include "eval/bloblang/machine.h"
#include "eval/bloblang/operators.h"
#include "eval/bloblang/path.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

Result Blamed(Result result, const Site& site) {
  result.Blame(site);
  return result;
}

Result RefuseUnset(std::string_view variable) {
  return Fail(Compose("the variable {} is not set", syntax::Cite(variable)));
}

}  // namespace

Result RefuseCondition(const Expression& condition, const Value& value) {
  return Blamed(Fail(Compose("a condition must be a bool, found {}", Describe(value))), condition.site);
}

Result Machine::Evaluate(const Expression& expression, const Context& context) {
  budget_.Spend(kCostOfStep);
  // Most expressions are one of these two, which do not recurse.
  if (const Value* constant = expression.constant()) return *constant;
  if (const auto* reference = std::get_if<Reference>(&expression.form)) {
    if (const Value* start = StartOf(*reference, context)) return Read(*start, reference->keys);
  }
  return EvaluateDeeper(expression, context);
}

Result Machine::EvaluateDeeper(const Expression& expression, const Context& context) {
  Result result = Deeper(
      [&] { return std::visit([&](const auto& form) { return Evaluate(form, context); }, expression.form); });
  result.Blame(expression.site);
  return result;
}

Result Machine::Evaluate(const Constant& constant, const Context& /*context*/) { return constant.value; }

Result Machine::Evaluate(const Unloadable& unloadable, const Context& /*context*/) {
  return Fail(unloadable.message);
}

const Value* Machine::This(const Context& context) {
  if (context.value != nullptr) return context.value;
  if (mutated_ != nullptr) return mutated_;
  const Result& document = document_ ? *document_ : Document();
  return document ? &*document : nullptr;
}

Value Machine::Read(const Value& start, const Keys& keys) {
  budget_.Spend(keys.path.size() * kCostOfStep + (keys.may_gather ? start.weight() : 0));
  if (keys.may_gather) return Follow(start, keys.path).value_or(Value());
  const Value* place = &start;
  for (const std::string& key : keys.path) {
    place = place->Is(Kind::kObject) ? place->Find(key) : MemberOf(*place, key);
    if (place == nullptr) return {};
  }
  return *place;
}

const Value* Machine::StartOf(const Reference& reference, const Context& context) {
  switch (reference.base) {
    case Reference::Base::kThis:
      return This(context);
    case Reference::Base::kRoot:
      return &frame_->root;
    case Reference::Base::kParameter:
      return parameters_[parameters_.size() - 1 - reference.slot];
    case Reference::Base::kVariable:
      break;
  }
  const Value& variable = variables_[frame_->first_variable + reference.slot];
  return variable.Is(Kind::kNothing) ? nullptr : &variable;
}

Result Machine::Evaluate(const Reference& reference, const Context& context) {
  if (const Value* start = StartOf(reference, context)) return Read(*start, reference.keys);
  if (reference.base == Reference::Base::kThis) return Document();
  const auto& slots = frame_->body.variable_slots;
  budget_.Spend(slots.size() * kCostOfStep);
  return RefuseUnset(
      std::ranges::find(slots, reference.slot, [](const auto& entry) { return entry.second; })->first);
}

Result Machine::Variable(std::string_view name) const {
  const auto slot = frame_->body.variable_slots.find(name);
  if (slot == frame_->body.variable_slots.end()) return RefuseUnset(name);
  const Value& variable = variables_[frame_->first_variable + slot->second];
  return variable.Is(Kind::kNothing) ? RefuseUnset(name) : variable;
}

Result Machine::Evaluate(const MetadataReference& reference, const Context& /*context*/) {
  if (reference.key.empty()) return metadata_;
  const Value* value = metadata_.Find(reference.key);
  return value != nullptr ? *value : Value();
}

Result Machine::Evaluate(const ArrayLiteral& array, const Context& context) {
  budget_.Spend(array.items.size() * kWeightPerValue);
  std::vector<Value> items;
  items.reserve(array.items.size());
  for (const Expression* expression : array.items) {
    Result item = Evaluate(*expression, context);
    if (!item) return item;
    if (!item->is_marker()) items.push_back(*std::move(item));
  }
  return Value::Array(std::move(items));
}

Result Machine::Evaluate(const ObjectLiteral& object, const Context& context) {
  std::vector<Field> fields;
  fields.reserve(object.fields.size());
  for (const auto& [key_expression, value_expression] : object.fields) {
    Result key = Evaluate(*key_expression, context);
    if (!key) return key;
    if (!key->is_text())
      return Blamed(Fail(Compose("a key must be a string, found {}", Describe(*key))), key_expression->site);
    Result value = Evaluate(*value_expression, context);
    if (!value) return value;
    budget_.Spend(kWeightPerValue + key->weight());
    if (!value->is_marker()) fields.push_back({std::string(key->string()), *std::move(value)});
  }
  return Value::Object(std::move(fields));
}

Result Machine::Evaluate(const Negation& negation, const Context& context) {
  Result operand = Evaluate(*negation.operand, context);
  if (!operand) return operand;
  if (!operand->Is(Kind::kBool)) return Fail(Compose("`!` needs a bool, found {}", Describe(*operand)));
  return Value::Bool(!operand->as_bool());
}

Result Machine::Evaluate(const Operation& operation, const Context& context) {
  Result value = Evaluate(*operation.first, context);
  for (const Operation::Step& step : operation.steps) {
    budget_.Spend(kCostOfStep);
    value = ApplyStep(std::move(value), step, context);
    value.Blame(step.site);
  }
  return value;
}

Result Machine::ApplyStep(Result&& left, const Operation::Step& step, const Context& context) {
  if (step.kind == syntax::TokenKind::kPipe)
    return IsAbsent(left) ? Evaluate(*step.operand, context) : std::move(left);
  if (!left) return std::move(left);
  if (ShortCircuits(step.kind)) {
    left = ReadAsLogic(step.kind, *left, program_->operators);
    if (!left || left->as_bool() == (step.kind == syntax::TokenKind::kOr)) return std::move(left);
  }
  Result right = Evaluate(*step.operand, context);
  if (!right) return right;
  if (ShortCircuits(step.kind)) return ReadAsLogic(step.kind, *right, program_->operators);
  return ApplyOperator(step.kind, *left, *right, program_->operators, budget_);
}

Result Machine::Evaluate(const Chain& chain, const Context& context) {
  Result value = Evaluate(*chain.operand, context);
  for (const Chain::Step& step : chain.steps) {
    budget_.Spend(kCostOfStep);
    if (const auto* site = std::get_if<CallSite>(&step)) {
      if (value || site->row->recovers) value = CallMethod(*site, value, context);
      value.Blame(site->site);
    } else if (value) {
      const auto* keys = std::get_if<Keys>(&step);
      value = keys != nullptr ? Read(*value, *keys)
                              : Evaluate(*std::get<const Expression*>(step), {&*value, &context});
    }
  }
  return value;
}

Result Machine::Evaluate(const CallSite& site, const Context& context) {
  return Blamed(CallRow(site, Value(), context), site.site);
}

Result Machine::Evaluate(const Conditional& conditional, const Context& context) {
  for (const auto& [condition, value] : conditional.branches) {
    if (condition != nullptr) {
      Result holds = Evaluate(*condition, context);
      if (!holds) return holds;
      if (holds->Is(Kind::kNull)) continue;
      if (!holds->Is(Kind::kBool)) return RefuseCondition(*condition, *holds);
      if (!holds->as_bool()) continue;
    }
    return Evaluate(*value, context);
  }
  return Value::Nothing();
}

Result Machine::Evaluate(const Selection& selection, const Context& context) {
  Result subject = Value();  // Also for a message that is not JSON.
  if (selection.subject != nullptr) {
    subject = Evaluate(*selection.subject, context);
    if (!subject) return subject;
  } else if (const Value* value = This(context)) {
    subject = *value;
  }
  const Context inner{&*subject, &context};
  for (const auto& [pattern, value] : selection.cases) {
    if (pattern == nullptr) return Evaluate(*value, inner);
    if (const Value* constant = pattern->constant()) {
      budget_.Spend(CostOfComparing(*subject, *constant));
      if (Alike(*subject, *constant, program_->operators)) return Evaluate(*value, inner);
      continue;
    }
    Result hits = Evaluate(*pattern, inner);
    if (!hits) return hits;
    if (hits->Is(Kind::kBool) && hits->as_bool()) return Evaluate(*value, inner);
  }
  return Value::Nothing();
}

Result Machine::Evaluate(const Lambda& lambda, const Context& context) {
  const Value* argument = This(context);
  if (argument == nullptr) return Document();
  parameters_.push_back(argument);
  Result value = Evaluate(*lambda.body, context.outer != nullptr ? *context.outer : context);
  parameters_.pop_back();
  return value;
}

}  // namespace oxbow::eval::bloblang
