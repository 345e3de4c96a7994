// What every builtin shares: the checks and conversions that its row asks for.
#include <algorithm>

#include "eval/alloy/assign.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/library/library.h"
#include "syntax/compose.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Code;
using Count = Parameter::Count;
using TypeKind = Type::Kind;

void CheckArity(const Builtin& builtin, std::span<const Parameter> parameters, std::size_t given) {
  const Count last = parameters.empty() ? Count::kOne : parameters.back().count;
  const std::size_t least = parameters.size() - (last == Count::kOne ? 0 : 1);
  if (given >= least && (given <= parameters.size() || last == Count::kAny)) return;
  const std::string wanted = last == Count::kOptional
                                 ? Compose("{} or {}", least, least + 1)
                                 : Compose("{}{}", last == Count::kAny ? "at least " : "", least);
  Failure failure(Code::kArgument,
                  Compose("`{}` takes {} argument{}, not {}", builtin.name, wanted,
                          wanted.ends_with('1') ? "" : "s", given),
                  Compose("call it as `{}`", Signature(builtin)));
  if (given > least) failure.operand = parameters.size();
  if (given > least && !builtin.surplus_help.empty()) failure.help = builtin.surplus_help;
  throw std::move(failure);
}

bool MayBeExactly(const Value& value, TypeKind kind) {
  switch (kind) {
    case TypeKind::kBool:
      return MayBeBool(value);
    case TypeKind::kString:
      return MayBeString(value);
    case TypeKind::kList:
      return MayBeArray(value);
    case TypeKind::kMap:
      return MayBeObject(value);
    default:
      return true;
  }
}

Failure Mismatch(const Type& wanted, const Value& found) {
  return {Code::kArgument, Compose("expected {}, found {}", wanted.Spelling(), TypeName(found))};
}

void CheckExact(const Value& value, TypeSketch type) {
  if (!MayBeExactly(value, type.kind)) throw Mismatch(type.ToType(), value);
  if (type.element == TypeKind::kAny) return;
  if (value.Is(Kind::kUnknown)) {
    if (MayBeExactly(Value::Unknown(value.unknown_type().element()), type.element)) return;
    throw Mismatch(type.ToType(), value);
  }
  for (std::size_t index = 0; index < value.items().size(); ++index) {
    if (MayBeExactly(value.items()[index], type.element)) continue;
    Misfit misfit(Mismatch(type.element, value.items()[index]));
    misfit.path.push_back(Value::Uint(index));
    throw std::move(misfit);
  }
}

// Nothing if the argument is right as it is.
std::optional<Value> Convert(const Builtin& builtin, const Parameter& parameter, const Call& call,
                             std::size_t index) {
  const Value& value = call.arguments[index];
  const TypeKind kind = parameter.type.kind;
  if (kind == TypeKind::kAny || (kind == TypeKind::kString && value.Is(Kind::kString))) return std::nullopt;
  try {
    if (!parameter.is_exact) return Assign(value, parameter.type.ToType(), call.surprises);
    CheckExact(value, parameter.type);
    return std::nullopt;
  } catch (const Failure& failure) {
    Misfit misfit(Failure(failure.code == Code::kType ? Code::kArgument : failure.code,
                          Compose("`{}` of `{}`: {}", parameter.name, builtin.name, failure.what()),
                          failure.help)
                      .At(index));
    if (const auto* inner = dynamic_cast<const Misfit*>(&failure)) misfit.path = inner->path;
    throw std::move(misfit);
  }
}

}  // namespace

Type TypeSketch::ToType() const {
  if (element == TypeKind::kAny) return kind;
  return kind == TypeKind::kList ? Type::List(element) : Type::Map(element);
}

Value CallBuiltin(const Builtin& builtin, const Call& call) {
  const std::span<const Parameter> parameters = builtin.parameters();
  CheckArity(builtin, parameters, call.arguments.size());
  std::vector<Value> converted;  // Empty while no argument has changed.
  bool any_unknown = false;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    any_unknown = any_unknown || call.arguments[index].holds_unknown();
    std::optional<Value> value =
        Convert(builtin, parameters[std::min(index, parameters.size() - 1)], call, index);
    if (!value) continue;
    if (converted.empty()) converted.assign(call.arguments.begin(), call.arguments.end());
    converted[index] = std::move(*value);
  }
  if (any_unknown && !builtin.handles_unknowns) return Value::Unknown(builtin.result.ToType());
  return builtin.run(converted.empty() ? call : Call{converted, call.world, call.surprises, call.budget});
}

Value FunctionOf(const Builtin& builtin) {
  return Value::Of(Function{std::string(builtin.name),
                            [&builtin](const Call& call) { return CallBuiltin(builtin, call); }});
}

std::optional<Value> NamespaceObject(std::string_view space) {
  std::vector<Field> fields;
  for (const Builtin& builtin : AllBuiltins()) {
    if (!space.empty() && builtin.space() == space)
      fields.push_back({std::string(builtin.member()), FunctionOf(builtin)});
  }
  return fields.empty() ? std::nullopt : std::optional(Value::Object(std::move(fields)));
}

std::string Signature(const Builtin& builtin) {
  const std::string result = builtin.result.ToType().Spelling();
  if (builtin.is_constant) return Compose("{} {}", builtin.name, result);
  std::string list;
  for (const Parameter& parameter : builtin.parameters()) {
    const std::string one = Compose("{} {}{}", parameter.name, parameter.count == Count::kAny ? "..." : "",
                                    parameter.type.ToType().Spelling());
    list += (list.empty() ? "" : ", ") + (parameter.count == Count::kOptional ? '[' + one + ']' : one);
  }
  return Compose("{}({}) {}", builtin.name, list, result);
}

}  // namespace oxbow::eval::alloy
