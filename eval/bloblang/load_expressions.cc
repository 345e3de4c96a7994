#include <algorithm>

#include "eval/bloblang/loader.h"
#include "eval/bloblang/operators.h"
#include "eval/failure.h"
#include "eval/text/number.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::TokenKind;
using syntax::bloblang::Decode;

Value ValueOfLiteral(syntax::bloblang::Literal literal) {
  const syntax::TokenRef token = literal.token();
  if (IsString(token.kind())) return Value::String(Decode(token));
  if (IsNumber(token.kind()))
    return *ParseDecimal(std::string(literal.is_negative() ? "-" : "").append(token.text()));
  return token.Is(TokenKind::kNull) ? Value() : Value::Bool(token.Is(TokenKind::kTrue));
}

void AddKey(Keys& keys, std::string key) {
  keys.may_gather = keys.may_gather || key == "*";
  keys.path.push_back(std::move(key));
}

// The path that a further field would continue, if the expression ends in one.
Keys* LastKeys(Expression& expression) {
  if (auto* reference = std::get_if<Reference>(&expression.form)) return &reference->keys;
  auto* chain = std::get_if<Chain>(&expression.form);
  return chain != nullptr ? std::get_if<Keys>(&chain->steps.back()) : nullptr;
}

}  // namespace

Expression* Loader::Load(NodeRef node) {
  try {
    return LoadUnguarded(node);
  } catch (const Failure& limit) {
    Report(Diagnostic(limit.code, node.range(), limit.what()).Help(limit.help));
    return Make(node.range(), Unloadable{});
  }
}

Expression* Loader::LoadUnguarded(NodeRef node) {
  if ((node.Is(NodeKind::kLiteral) || node.Is(NodeKind::kName)) && IsUnknown(node.range()))
    return Make(node.range(), Unloadable{});
  switch (node.kind()) {
    case NodeKind::kLiteral:
      return Make(node.range(), Constant{ValueOfLiteral(syntax::bloblang::Literal(node))});
    case NodeKind::kName:
      return LoadName(node);
    case NodeKind::kVariable:
      return Make(node.range(), Reference{Reference::Base::kVariable,
                                          SlotOf(Decode(syntax::bloblang::Named(node).name()))});
    case NodeKind::kMetadata: {
      const syntax::TokenRef key = syntax::bloblang::Named(node).name();
      return Make(node.range(), MetadataReference{key ? Decode(key) : ""});
    }
    case NodeKind::kFunction:
      return LoadFunction(syntax::bloblang::Call(node));
    case NodeKind::kArray:
      return LoadArray(node);
    case NodeKind::kObject:
      return LoadObject(node);
    case NodeKind::kIf:
      return LoadConditional(syntax::bloblang::If(node));
    case NodeKind::kMatch:
      return LoadSelection(syntax::bloblang::Match(node));
    case NodeKind::kLambda:
      return LoadLambda(syntax::bloblang::Lambda(node));
    case NodeKind::kUnary:
      return LoadUnary(syntax::Unary(node));
    case NodeKind::kBinary:
      return LoadOperation(syntax::Binary(node));
    case NodeKind::kChain:
      return LoadChain(syntax::Chain(node));
    default:
      return Load(syntax::Enclosed(node).content());
  }
}

Expression* Loader::LoadName(NodeRef node) {
  const std::string_view name = node.text();
  const auto parameter =
      std::ranges::find(parameters_.rbegin(), parameters_.rend(), name, &syntax::TokenRef::text);
  Reference reference;
  if (name == "root") {
    reference.base = Reference::Base::kRoot;
  } else if (parameter != parameters_.rend() && name != "_") {
    reference = {Reference::Base::kParameter, static_cast<std::size_t>(parameter - parameters_.rbegin())};
  } else if (name != "this") {
    AddKey(reference.keys, std::string(name));
  }
  return Make(node.range(), std::move(reference));
}

Expression* Loader::LoadArray(NodeRef node) {
  ArrayLiteral array;
  for (const NodeRef item : syntax::List(node).items()) array.items.push_back(Load(item));
  if (!std::ranges::all_of(array.items, &Expression::constant)) return Make(node.range(), std::move(array));
  std::vector<Value> items;
  for (const Expression* item : array.items) {
    if (!item->constant()->is_marker()) items.push_back(*item->constant());
  }
  return Make(node.range(), Constant{Value::Array(std::move(items))});
}

Expression* Loader::LoadObject(NodeRef node) {
  ObjectLiteral object;
  bool is_constant = true;
  for (const NodeRef item : syntax::List(node).items()) {
    const syntax::bloblang::Field field(item);
    const Expression* key = Load(field.key());
    if (key->constant() != nullptr && !key->constant()->Is(Kind::kString)) {
      Report(Diagnostic(Code::kType, field.key().range(),
                        Compose("a key must be a string, found {}", Describe(*key->constant())))
                 .Help("put the key in double quotes"));
      key = Make(field.key().range(), Unloadable{});
    }
    const Expression* value = Load(field.value());
    is_constant = is_constant && key->constant() != nullptr && value->constant() != nullptr;
    object.fields.emplace_back(key, value);
  }
  if (!is_constant) return Make(node.range(), std::move(object));
  std::vector<Field> fields;
  for (const auto& [key, value] : object.fields) {
    if (!value->constant()->is_marker())
      fields.push_back({std::string(key->constant()->string()), *value->constant()});
  }
  return Make(node.range(), Constant{Value::Object(std::move(fields))});
}

Expression* Loader::LoadUnary(syntax::Unary unary) {
  Expression* value = Load(unary.operand());
  if (unary.last_operator().Is(TokenKind::kNot)) value = Make(unary.node().range(), Negation{value});
  const syntax::TokenRef sign = unary.first_operator();
  if (!sign.Is(TokenKind::kMinus)) return value;
  return AddOperand(Make(sign.range(), Constant{Value::Int(0)}), {TokenKind::kMinus, At(sign.range()), value},
                    unary.node().range());
}

Expression* Loader::LoadOperation(syntax::Binary binary) {
  const NodeRef first = binary.operands().front();
  Expression* value = Load(first);
  for (const NodeRef operand : syntax::NodeRange(first.next_sibling())) {
    const syntax::TokenRef sign = syntax::Binary::OperatorBefore(operand);
    value = AddOperand(value, {sign.kind(), At(sign.range()), Load(operand)},
                       {first.range().start, operand.range().end});
  }
  return value;
}

// Steps run from left to right, so one more can go on the end of any operation, whatever its precedence.
Expression* Loader::AddOperand(Expression* left, Operation::Step step, syntax::Range whole) {
  const Value* a = left->constant();
  const Value* b = step.operand->constant();
  if (a != nullptr && b != nullptr && !ShortCircuits(step.kind)) {
    Result result = ApplyOperator(step.kind, *a, *b, options_.operators, budget_);
    if (result) {
      *left = {At(whole), Constant{*std::move(result)}};
      return left;
    }
    if (options_.operators == Operators::kReference) {
      const Code code = a->is_number() && b->is_number() ? Code::kDivision : Code::kType;
      Report({code, step.site.range, std::string(result.message().string())});
      return Make(whole, Unloadable{});
    }
  }
  if (!std::holds_alternative<Operation>(left->form)) left = Make(whole, Operation{left});
  left->site.range = whole;
  std::get<Operation>(left->form).steps.push_back(step);
  return left;
}

Expression* Loader::LoadChain(syntax::Chain chain) {
  Expression* value = Load(chain.operand());
  for (const NodeRef suffix : chain.suffixes()) {
    if (suffix.Is(NodeKind::kMethod)) {
      value = LoadMethod(value, syntax::bloblang::Call(suffix));
    } else if (suffix.Is(NodeKind::kIndex)) {
      value = LoadSubscript(value, syntax::bloblang::Subscript(suffix));
    } else if (suffix.Is(NodeKind::kContext)) {
      AsChain(value).steps.emplace_back(Load(syntax::bloblang::Context(suffix).content()));
    } else {
      if (LastKeys(*value) == nullptr) AsChain(value).steps.emplace_back(Keys());
      AddKey(*LastKeys(*value), Decode(syntax::bloblang::Named(suffix).name()));
    }
    value->site.range = {chain.node().range().start, suffix.range().end};
  }
  return value;
}

// The caller must add a step.
Chain& Loader::AsChain(Expression*& expression) {
  if (!std::holds_alternative<Chain>(expression->form))
    expression = Make(expression->site.range, Chain{expression});
  return std::get<Chain>(expression->form);
}

Expression* Loader::LoadConditional(syntax::bloblang::If conditional) {
  Conditional loaded;
  for (const NodeRef node : conditional.branches()) {
    const syntax::bloblang::Branch branch(node);
    const Expression* condition = branch.condition() ? Load(branch.condition()) : nullptr;
    loaded.branches.emplace_back(condition, Load(branch.body()));
  }
  return Make(conditional.node().range(), std::move(loaded));
}

Expression* Loader::LoadSelection(syntax::bloblang::Match match) {
  Selection selection{match.subject() ? Load(match.subject()) : nullptr};
  for (const NodeRef node : syntax::List(match.cases()).items()) {
    const syntax::bloblang::Case entry(node);
    const Expression* pattern = entry.is_wildcard() ? nullptr : Load(entry.pattern());
    selection.cases.emplace_back(pattern, Load(entry.value()));
  }
  return Make(match.node().range(), std::move(selection));
}

Expression* Loader::LoadLambda(syntax::bloblang::Lambda lambda) {
  const syntax::TokenRef parameter = lambda.parameter();
  const std::string_view name = parameter.text();
  const auto outer = std::ranges::find(parameters_, name, &syntax::TokenRef::text);
  if (name == "this" || name == "root") {
    Report(Diagnostic(Code::kName, parameter.range(), Compose("a parameter cannot be called `{}`", name))
               .Help("give it another name, such as `item`"));
  } else if (outer != parameters_.end() && name != "_") {
    Report(Diagnostic(Code::kDuplicate, parameter.range(),
                      Compose("an enclosing lambda already has a parameter {}", syntax::Cite(name)))
               .See(outer->range(), "it is here")
               .Help("give one of them another name"));
  }
  parameters_.push_back(parameter);
  const Expression* body = Load(lambda.body());
  parameters_.pop_back();
  if (std::holds_alternative<Lambda>(body->form)) {
    Report(Diagnostic(Code::kArgument, body->site.range, "a lambda's body cannot be another lambda")
               .Help("a lambda has one parameter; in `fold`, read its fields `tally` and `value`"));
    return Make(lambda.node().range(), Unloadable{});
  }
  return Make(lambda.node().range(), Lambda{body});
}

}  // namespace oxbow::eval::bloblang
