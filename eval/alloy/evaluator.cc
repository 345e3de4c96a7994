#include "eval/alloy/evaluator.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "eval/alloy/access.h"
#include "eval/alloy/arithmetic.h"
#include "eval/alloy/assign.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/library/library.h"
#include "eval/alloy/literals.h"
#include "eval/alloy/misnomers.h"
#include "eval/alloy/operators.h"
#include "eval/alloy/placeholders.h"
#include "eval/alloy/reporter.h"
#include "syntax/alloy/parse.h"
#include "syntax/alloy/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::Range;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::alloy::Assignment;
using syntax::alloy::Binary;
using syntax::alloy::Chain;
using syntax::alloy::Enclosed;
using syntax::alloy::List;
using syntax::alloy::Member;
using syntax::alloy::Unary;

NodeRef Skip(NodeRef node, std::size_t siblings) {
  for (; siblings > 0 && node; --siblings) node = node.next_sibling();
  return node;
}

std::size_t CountItems(List list) { return static_cast<std::size_t>(std::ranges::distance(list.items())); }

// Whether `-a ^ b` would have another value if it meant `-(a ^ b)`.
bool SignMatters(NodeRef base_node, const Value& base, const Value& exponent) {
  if (!Unary::Fits(base_node) || (base.is_number() && base.as_double() == 0)) return false;
  if (exponent.is_integer()) return Widen(exponent) % 2 == 0;
  return !exponent.is_number() || std::abs(std::fmod(exponent.as_double(), 2)) != 1;
}

// Recurses only into brackets and precedence levels, which the parser bounds.
class Evaluator {
 public:
  explicit Evaluator(const Context& context) : context_(context), reporter_(context.diagnostics) {}

  // These throw `Reporter::Stop`.
  Value Evaluate(NodeRef node);
  Value Convert(const Value& value, const Type& type, NodeRef expression);

  // After the error that stopped the evaluation of `node`, reports the references that it did not reach.
  void ReportLaterReferences(NodeRef node, NodeRef chain = {});

 private:
  // The start of a chain: its value, and the last node that the value accounts for.
  struct Head {
    Value value;
    NodeRef last;
  };

  Value EvaluateObject(List object);
  Value EvaluateUnary(Unary unary);
  Value EvaluateBinary(Binary binary);
  Value EvaluatePowers(Binary binary);
  Value EvaluateChain(Chain chain);
  std::vector<Value> EvaluateItems(List list);
  Value ApplySuffix(const Value& value, Range range, NodeRef suffix);
  Value CallValue(const Value& callee, Range callee_range, List arguments);
  template <typename Run>
  Value CallWith(Range callee_range, List arguments, Run run);

  Head Resolve(NodeRef name, NodeRef chain);
  std::optional<Scope::Found> FindInScope(NodeRef name, NodeRef chain);
  Head UseBuiltin(const Builtin& builtin, NodeRef name, NodeRef last, NodeRef next);
  void RequireStability(const Builtin& builtin, Range range);
  bool IsLimited() const { return context_.library != nullptr && !context_.library->excluded().empty(); }
  void RequirePresence(std::string_view name, Range range, std::string_view alias = "");
  void RequirePresenceOfParts(const Builtin& builtin, NodeRef suffix);
  void WarnOfAlias(const Builtin& builtin, NodeRef name);
  void WarnOfRepeatedKeys(List object);

  // Runs an operation on values that are written at `first` and `second`, within `whole`.
  template <typename Operation>
  Value Attempt(Range whole, Range first, Range second, Operation operation) {
    try {
      Value result = operation();
      reporter_.WarnOfSurprises(whole);
      return result;
    } catch (const Failure& failure) {
      reporter_.Fail(failure, !failure.operand ? whole : *failure.operand == 0 ? first : second);
    }
  }
  template <typename Operation>
  Value Attempt(Range whole, Operation operation) {
    return Attempt(whole, whole, whole, operation);
  }

  const Context& context_;
  Reporter reporter_;
};

Value Evaluator::Evaluate(NodeRef node) {
  if (node.tree().markup() != nullptr) [[unlikely]] {
    if (const std::optional<Unrendered> unrendered = AsUnrendered(node)) {
      for (const NodeRef part : unrendered->parts) Evaluate(part);
      return unrendered->unknown;
    }
  }
  switch (node.kind()) {
    case NodeKind::kLiteral:
      return Attempt(node.range(), [&] { return ReadLiteral(node.first_token(), reporter_); });
    case NodeKind::kName:
      return Resolve(node, {}).value;
    case NodeKind::kArray:
      return Attempt(node.range(), [&] { return Value::Array(EvaluateItems(List(node))); });
    case NodeKind::kObject:
      return EvaluateObject(List(node));
    case NodeKind::kGroup:
      return Evaluate(Enclosed(node).content());
    case NodeKind::kUnary:
      return EvaluateUnary(Unary(node));
    case NodeKind::kBinary:
      return EvaluateBinary(Binary(node));
    case NodeKind::kChain:
      return EvaluateChain(Chain(node));
    default:
      reporter_.Fail(Diagnostic(Code::kUnexpected, node.range(), "this is not an expression"));
  }
}

Value Evaluator::Convert(const Value& value, const Type& type, NodeRef expression) {
  if (type.Is(Type::Kind::kAny)) return value;
  try {
    context_.budget.Spend(value.weight());
    Value converted = Assign(value, type, reporter_.surprises());
    if (converted.weight() > value.weight()) context_.budget.Spend(converted.weight() - value.weight());
    reporter_.WarnOfSurprises(expression.range());
    return converted;
  } catch (const Failure& failure) {
    reporter_.FailInside(failure, expression);
  }
}

std::vector<Value> Evaluator::EvaluateItems(List list) {
  std::vector<Value> items;
  const std::size_t count = CountItems(list);
  if (list.node().Is(NodeKind::kArray)) RequireWeight(count * kWeightPerValue);
  items.reserve(count);
  for (const NodeRef item : list.items()) items.push_back(Evaluate(item));
  return items;
}

Value Evaluator::EvaluateObject(List object) {
  const std::size_t count = CountItems(object);
  std::vector<Field> fields;
  fields.reserve(count);
  for (const NodeRef item : object.items()) {
    const Assignment field(item);
    fields.push_back({ReadKey(field.name(), reporter_), Evaluate(field.value())});
  }
  Value value = Attempt(object.node().range(), [&] { return Value::Object(std::move(fields)); });
  if (value.fields().size() != count) WarnOfRepeatedKeys(object);
  return value;
}

void Evaluator::WarnOfRepeatedKeys(List object) {
  std::map<std::string, Range> seen;
  for (const NodeRef item : object.items()) {
    if (!reporter_.has_room()) return;
    const TokenRef key = Assignment(item).name();
    const auto [earlier, is_new] = seen.try_emplace(KeyOf(key), key.range());
    if (is_new) continue;
    reporter_.Warn(Diagnostic(Code::kDuplicateKey, key.range(),
                              Compose("the key {} is repeated, and Alloy keeps only its last value",
                                      Cite(earlier->first)))
                       .See(earlier->second, "it is first set here")
                       .Help("remove or rename one of them"));
  }
}

Value Evaluator::EvaluateUnary(Unary unary) {
  Value value = Evaluate(unary.operand());
  Range operand = unary.operand().range();
  for (TokenRef sign = unary.last_operator();; sign = sign.previous()) {
    const Range whole{sign.start(), operand.end};
    value = Attempt(whole, operand, operand,
                    [&] { return ApplyUnary(sign.kind(), value, reporter_.surprises()); });
    if (sign == unary.first_operator()) return value;
    operand = whole;
  }
}

Value Evaluator::EvaluateBinary(Binary binary) {
  const NodeRef first = binary.operands().front();
  if (Binary::OperatorBefore(first.next_sibling()).Is(TokenKind::kCaret)) return EvaluatePowers(binary);
  Value left = Evaluate(first);
  Range left_range = first.range();
  std::optional<Concatenation> text;  // Stands for `left` during a run of `+` on text.
  for (const NodeRef operand : syntax::NodeRange(first.next_sibling())) {
    const TokenKind sign = Binary::OperatorBefore(operand).kind();
    const Value right = Evaluate(operand);
    const Range whole{left_range.start, operand.range().end};
    left = Attempt(whole, left_range, operand.range(), [&] {
      if (sign == TokenKind::kPlus && IsText(right) && (text || IsText(left))) {
        context_.budget.Spend(TextOf(right).size() + (text ? 0 : left.weight()));
        if (!text) text.emplace(left);
        text->Append(right);
        return Value();
      }
      if (text) left = std::move(*std::exchange(text, std::nullopt)).Finish();
      context_.budget.Spend(std::min(left.weight(), right.weight()) - kWeightPerValue);
      return ApplyBinary(sign, left, right, reporter_.surprises());
    });
    left_range = whole;
  }
  return text ? std::move(*text).Finish() : left;
}

// Operands are evaluated from the left, but grouped from the right.
Value Evaluator::EvaluatePowers(Binary binary) {
  std::vector<std::pair<NodeRef, Value>> operands;
  for (const NodeRef operand : binary.operands()) operands.emplace_back(operand, Evaluate(operand));
  Value power = std::move(operands.back().second);
  Range power_range = operands.back().first.range();
  for (operands.pop_back(); !operands.empty(); operands.pop_back()) {
    const NodeRef node = operands.back().first;
    const Value& base = operands.back().second;
    const Range whole{node.range().start, power_range.end};
    const bool misleads = SignMatters(node, base, power);
    power = Attempt(whole, node.range(), power_range,
                    [&] { return ApplyBinary(TokenKind::kCaret, base, power, reporter_.surprises()); });
    if (misleads) {
      reporter_.Warn(
          Diagnostic(Code::kPowerSign, whole, "Alloy applies the minus sign before `^`, not after it")
              .Help("write `(-a) ^ b` for what Alloy does, or `-(a ^ b)`"));
    }
    power_range = whole;
  }
  return power;
}

Value Evaluator::EvaluateChain(Chain chain) {
  const NodeRef operand = chain.operand();
  Head head = operand.Is(NodeKind::kName) ? Resolve(operand, chain.node()) : Head{Evaluate(operand), operand};
  for (const NodeRef suffix : syntax::NodeRange(head.last.next_sibling())) {
    head.value = ApplySuffix(head.value, {operand.range().start, head.last.range().end}, suffix);
    head.last = suffix;
  }
  return std::move(head.value);
}

Value Evaluator::ApplySuffix(const Value& value, Range range, NodeRef suffix) {
  if (suffix.Is(NodeKind::kCall)) return CallValue(value, range, List(suffix));
  const Range whole{range.start, suffix.range().end};
  if (suffix.Is(NodeKind::kMember)) {
    const TokenRef name = Member(suffix).name();
    return Attempt(whole, range, name.range(), [&] { return AccessMember(value, name.text()); });
  }
  const NodeRef content = Enclosed(suffix).content();
  const Value index = Evaluate(content);
  return Attempt(whole, range, content.range(), [&] {
    context_.budget.Spend((index.Is(Kind::kUnknown) ? value : index).weight() - kWeightPerValue);
    return AccessIndex(value, index, reporter_.surprises());
  });
}

template <typename Run>
Value Evaluator::CallWith(Range callee_range, List arguments, Run run) {
  const std::vector<Value> values = EvaluateItems(arguments);
  const Range whole{callee_range.start, arguments.node().range().end};
  try {
    for (const Value& value : values) context_.budget.Spend(value.weight());
    Value result = run(Call{values, context_.world, reporter_.surprises(), context_.budget});
    context_.budget.Spend(result.weight());
    reporter_.WarnOfSurprises(whole);
    return result;
  } catch (const Failure& failure) {
    const NodeRef argument = failure.operand ? Skip(arguments.items().front(), *failure.operand) : NodeRef();
    if (argument) reporter_.FailInside(failure, argument);
    reporter_.Fail(failure, whole);
  }
}

Value Evaluator::CallValue(const Value& callee, Range callee_range, List arguments) {
  if (!MayBeFunction(callee)) {
    reporter_.Fail(Diagnostic(Code::kType, callee_range, "a call needs a function, not " + TypeName(callee))
                       .Help(arguments.items().empty() ? "remove the parentheses" : ""));
  }
  if (callee.Is(Kind::kUnknown)) {
    return CallWith(callee_range, arguments, [](const Call&) { return Value::Unknown(); });
  }
  if (const Builtin* builtin = context_.allow_experimental ? nullptr : FindBuiltin(callee.function().name)) {
    RequireStability(*builtin, callee_range);
  }
  return CallWith(callee_range, arguments, std::cref(callee.function().run));
}

std::optional<Scope::Found> Evaluator::FindInScope(NodeRef name, NodeRef chain) {
  try {
    return context_.scope.Find(name, chain);
  } catch (const Failure& failure) {
    const NodeRef part = chain ? Skip(name, failure.operand.value_or(0)) : name;
    if (failure.code == Code::kReference) reporter_.Fail(failure, {name.range().start, part.range().end});
    reporter_.Fail(failure, Member::Fits(part) ? Member(part).name().range() : name.range());
  }
}

void Evaluator::ReportLaterReferences(NodeRef node, NodeRef chain) {
  if (node.range().end <= reporter_.failed_through() || context_.diagnostics.overflowed()) return;
  for (const NodeRef child : node.children())
    ReportLaterReferences(child, node.Is(NodeKind::kChain) && child == node.first_child() ? node : NodeRef());
  if (!node.Is(NodeKind::kName) || !chain) return;
  // In `a.my-label.b`, what follows the dash is part of the same mistake.
  const TokenRef name = node.first_token();
  if (name.touches_previous() && name.previous().Is(TokenKind::kMinus)) return;
  try {
    FindInScope(node, chain);
  } catch (const Reporter::Stop&) {  // NOLINT(bugprone-empty-catch): it has been reported.
  }
}

Evaluator::Head Evaluator::Resolve(NodeRef name, NodeRef chain) {
  if (std::optional<Scope::Found> found = FindInScope(name, chain)) {
    if (IsLimited() && found->members == 0 && !IsLibraryName(name.text()))
      RequirePresence(name.text(), name.range());
    return {std::move(found->value), Skip(name, found->members)};
  }
  const NodeRef next = chain ? name.next_sibling() : NodeRef();
  if (const Builtin* builtin =
          Member::Fits(next) ? FindBuiltin(name.text(), Member(next).name().text()) : nullptr) {
    RequirePresence(builtin->name, {name.range().start, next.range().end}, builtin->alias);
    return UseBuiltin(*builtin, name, next, next.next_sibling());
  }
  if (const Builtin* builtin = FindBuiltin(name.text())) {
    RequirePresence(name.text(), name.range());
    // Any other suffix is an error, which gives the new name too.
    if (name.text() == builtin->alias && (!next || next.Is(NodeKind::kCall))) WarnOfAlias(*builtin, name);
    return UseBuiltin(*builtin, name, name, next);
  }
  std::optional<Value> space = NamespaceObject(name.text());
  if (!space) reporter_.Fail(ExplainUnknownName(name, next, context_.scope.Names()));
  if (next && !next.Is(NodeKind::kIndex)) reporter_.Fail(ExplainMisusedNamespace(name, next));
  return {std::move(*space), name};
}

// The builtin is written from `name` through `last`. A direct call needs no function value.
Evaluator::Head Evaluator::UseBuiltin(const Builtin& builtin, NodeRef name, NodeRef last, NodeRef next) {
  const Range range{name.range().start, last.range().end};
  RequireStability(builtin, range);
  if (next && IsLimited()) RequirePresenceOfParts(builtin, next);
  const auto run = [&](const Call& call) { return CallBuiltin(builtin, call); };
  if (builtin.is_constant) {
    return {Attempt(range, [&] { return run({{}, context_.world, reporter_.surprises(), context_.budget}); }),
            last};
  }
  if (next && next.Is(NodeKind::kCall)) return {CallWith(range, List(next), run), next};
  return {FunctionOf(builtin), last};
}

void Evaluator::RequireStability(const Builtin& builtin, Range range) {
  if (!builtin.is_experimental || context_.allow_experimental) return;
  reporter_.Fail(Diagnostic(Code::kStability, range, Compose("`{}` is experimental", builtin.name))
                     .Help("allow it with `--stability.level=experimental`"));
}

void Evaluator::RequirePresence(std::string_view name, Range range, std::string_view alias) {
  const LibrarySubset::Excluded* excluded = IsLimited() ? context_.library->FindExcluded(name) : nullptr;
  if (excluded == nullptr) return;
  Diagnostic diagnostic(Code::kUnknownName, range, excluded->message);
  diagnostic.help = "upgrade the collector, or do without it";
  if (context_.library->Has(alias)) {
    diagnostic.help = Compose("write `{}`, which later releases have too", alias);
    diagnostic.guess = alias;
  }
  reporter_.Fail(std::move(diagnostic));
}

// A release may lack a constant's field, or a function's last parameters.
void Evaluator::RequirePresenceOfParts(const Builtin& builtin, NodeRef suffix) {
  if (Member::Fits(suffix)) {
    const TokenRef field = Member(suffix).name();
    RequirePresence(Compose("{}.{}", builtin.name, field.text()), field.range());
  } else if (suffix.Is(NodeKind::kCall)) {
    NodeRef argument = suffix.first_child();
    for (const Parameter& parameter : builtin.parameters()) {
      if (!argument) return;
      if (parameter.count == Parameter::Count::kOptional)
        RequirePresence(Compose("{}({})", builtin.name, parameter.name), argument.range());
      argument = argument.next_sibling();
    }
  }
}

void Evaluator::WarnOfAlias(const Builtin& builtin, NodeRef name) {
  if (!reporter_.has_room() || (context_.library != nullptr && !context_.library->Has(builtin.name))) return;
  const std::vector<std::string_view> names = context_.scope.Names();
  const bool is_hidden = std::ranges::find(names, builtin.space()) != names.end();
  reporter_.Warn(Diagnostic(Code::kDeprecated, name.range(), Compose("`{}` is deprecated", builtin.alias))
                     .Help(Compose("write `{}`", builtin.name))
                     .FixIf(!is_hidden, {name.range(), std::string(builtin.name)}));
}

}  // namespace

std::optional<Value> Evaluate(NodeRef expression, const Context& context) {
  return EvaluateAs(expression, Type(), context);
}

std::optional<Value> EvaluateAs(NodeRef expression, const Type& type, const Context& context) {
  Evaluator evaluator(context);
  try {
    return evaluator.Convert(evaluator.Evaluate(expression), type, expression);
  } catch (const Reporter::Stop&) {
    evaluator.ReportLaterReferences(expression);
    return std::nullopt;
  }
}

std::optional<Value> EvaluateText(const syntax::Source& source, const Type& type, const Context& context) {
  syntax::Diagnostics errors;
  std::vector<syntax::TextEdit> apostrophes;  // Evaluation warns of them.
  const syntax::Tree tree = syntax::alloy::ParseExpression(source, errors, &apostrophes);
  if (errors.empty()) return EvaluateAs(tree.root().first_child(), type, context);
  context.diagnostics.AddAll(std::move(errors));
  return std::nullopt;
}

}  // namespace oxbow::eval::alloy
