#include "eval/alloy/assign.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "eval/alloy/arithmetic.h"
#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/text/number.h"
#include "eval/time/duration.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
using syntax::Code;
using TypeKind = Type::Kind;

bool TakesOpenText(const Type& type) {
  return type.Is(TypeKind::kString) || type.Is(TypeKind::kDuration) || IsNumeric(type);
}

bool TakesText(const Type& type) {
  return type.Is(TypeKind::kString) || type.Is(TypeKind::kSecret) || type.Is(TypeKind::kOptionalSecret);
}

bool IsCollection(const Type& type) { return type.Is(TypeKind::kList) || type.Is(TypeKind::kMap); }

bool IsSameCapsule(std::string_view a, std::string_view b) {
  // The language documentation and the catalog have different names for this one.
  const auto in_catalog = [](std::string_view name) {
    return name == "prometheus.Receiver" ? "MetricsReceiver" : name;
  };
  return in_catalog(a) == in_catalog(b);
}

bool WouldReveal(const Type& from, const Type& to) {
  if (IsCollection(from) && from.kind() == to.kind()) return WouldReveal(from.element(), to.element());
  return from.Is(TypeKind::kSecret) && TakesOpenText(to);
}

bool AreOtherCapsules(const Type& from, const Type& to) {
  if (IsCollection(from) && from.kind() == to.kind()) return AreOtherCapsules(from.element(), to.element());
  return from.Is(TypeKind::kCapsule) && to.Is(TypeKind::kCapsule);
}

[[noreturn]] void Refuse(const Value& value, const Type& type) {
  const std::string message = Compose("expected {}, found {}", type.Spelling(), TypeName(value));
  const bool reveals = value.Is(Kind::kUnknown) ? WouldReveal(value.unknown_type(), type)
                                                : IsSecret(value) && TakesOpenText(type);
  if (reveals) {
    throw Failure(Code::kSecret, message, "if the text may be shown, pass it through `convert.nonsensitive`");
  }
  if (value.Is(Kind::kUnknown) && AreOtherCapsules(value.unknown_type(), type))
    throw Failure(Code::kCapsule, message);
  const char* help = "";
  if (type.Is(TypeKind::kList) && !MayBeArray(value)) {
    help = "a lone value never becomes a list: put it in `[ ]`";
  } else if (!IsCollection(type) && MayBeArray(value)) {
    help = "arrays are never flattened: pick an element, or join lists with `array.concat`";
  } else if (type.Is(TypeKind::kBool) && MayBeString(value)) {
    help = "write `true` or `false` without quotes, or compare the text with `==`";
  } else if (value.Is(Kind::kFunction)) {
    help = "call it with parentheses";
  } else if (type.Is(TypeKind::kBool) && value.is_number()) {
    help = "write `true` or `false`";
  } else if (TakesText(type) && (MayBeBool(value) || value.is_number())) {
    help = "put it in quotes";
  }
  throw Failure(Code::kType, message, help);
}

// A list of a million would otherwise draw a million warnings.
void AddOnce(Surprise surprise, std::vector<Surprise>& surprises) {
  if (std::ranges::find(surprises, surprise.code, &Surprise::code) == surprises.end()) {
    surprises.push_back(std::move(surprise));
  }
}

Value ZeroOf(const Type& type) {
  switch (type.kind()) {
    case TypeKind::kString:
      return Value::String("");
    case TypeKind::kBool:
      return Value::Bool(false);
    case TypeKind::kNumber:
      return Value::Float(0);
    case TypeKind::kInt:
    case TypeKind::kUint:
      return Value::Int(0);
    case TypeKind::kSecret:
      return Value::Secret("");
    case TypeKind::kOptionalSecret:
      return Value::OptionalSecret("", false);
    case TypeKind::kDuration:
      return Value::String(FormatDuration(0));
    case TypeKind::kList:
      return Value::Array({});
    case TypeKind::kMap:
      return Value::Object({});
    default:
      return {};
  }
}

Value ToString(const Value& value, const Type& type) {
  if (value.Is(Kind::kString)) return value;
  if (value.is_number()) return Value::String(PlainDecimal(value));
  if (!IsText(value) || value.holds_secret()) Refuse(value, type);
  return Value::String(std::string(value.Reveal()));
}

Value ToDuration(const Value& value, const Type& type, std::vector<Surprise>& surprises) {
  const Duration duration = ParseDuration(ToString(value, type).string());
  std::string canonical = FormatDuration(duration.nanoseconds);
  if (duration.uses_days) {
    AddOnce({Code::kDuration, "Alloy would refuse the unit `d`, although River's documentation lists it",
             Compose("write `\"{}\"`", canonical)},
            surprises);
  }
  return Value::String(std::move(canonical));
}

Value ParseNumber(std::string_view text, const Type& type, std::vector<Surprise>& surprises) {
  const std::optional<Value> number = ParseDecimal(text);
  if (!number || std::isinf(number->as_double())) {
    throw Failure(Code::kType, Compose("expected {}, found the string {}, which is not a number",
                                       type.Spelling(), Cite(Quote(text))));
  }
  const bool digits_only = text.find_first_of(".eE") == std::string_view::npos;
  const bool alloy_takes = text.starts_with('-')
                               ? digits_only && number->as_double() >= -0x1p63 &&
                                     (number->is_integer() || number->as_double() == 0)
                               : !digits_only || (number->is_integer() && text.front() != '+');
  if (!alloy_takes) {
    AddOnce({Code::kNumericString, Compose("Alloy would refuse the string {} as a number", Cite(Quote(text))),
             Compose("write the number {}, without quotes", Print(*number))},
            surprises);
  }
  return *number;
}

Value ToInteger(const Value& number, const Type& type, std::vector<Surprise>& surprises) {
  const bool is_signed = type.Is(TypeKind::kInt);
  const WideInteger least = is_signed ? std::numeric_limits<std::int64_t>::min() : 0;
  const WideInteger most = (WideInteger{1} << (is_signed ? 63 : 64)) - 1;
  const double real = number.as_double();
  WideInteger whole = most + 1;
  if (std::abs(real) <= 0x1p64) whole = number.is_integer() ? Widen(number) : static_cast<WideInteger>(real);
  if (whole < least || whole > most) {
    throw Failure(Code::kRange, Compose("{} does not fit the type {}; Alloy would wrap it around",
                                        Print(number), type.Spelling()));
  }
  Value integer = is_signed ? Value::Int(static_cast<std::int64_t>(whole))
                            : Value::Uint(static_cast<std::uint64_t>(whole));
  if (real != std::trunc(real)) {
    AddOnce({Code::kFraction,
             Compose("Alloy drops the fraction of {}, and takes {}", Print(number), Print(integer)),
             "write a whole number"},
            surprises);
  }
  return integer;
}

Value ToNumber(const Value& value, const Type& type, std::vector<Surprise>& surprises) {
  const Value number =
      value.is_number() ? value : ParseNumber(ToString(value, type).string(), type, surprises);
  return type.Is(TypeKind::kNumber) ? Value::Float(number.as_double()) : ToInteger(number, type, surprises);
}

// Runs `convert` on one member, and adds `step()` to the path of its failure.
template <typename Step, typename Convert>
auto Within(Step step, Convert convert) {
  try {
    return convert();
  } catch (Misfit& misfit) {
    misfit.path.insert(misfit.path.begin(), step());
    throw;
  } catch (const Failure& failure) {
    Misfit misfit(failure);
    misfit.path.push_back(step());
    throw std::move(misfit);
  }
}

Value ToList(const Value& array, const Type& element, std::vector<Surprise>& surprises) {
  if (element.Is(TypeKind::kAny)) return array;
  std::vector<Value> items;
  items.reserve(array.items().size());
  std::size_t weight = 0;
  for (const Value& item : array.items()) {
    items.push_back(
        Within([&] { return Value::Uint(items.size()); }, [&] { return Assign(item, element, surprises); }));
    RequireWeight(weight += items.back().weight());
  }
  return Value::Array(std::move(items));
}

Value ToMap(const Value& object, const Type& element, std::vector<Surprise>& surprises) {
  if (element.Is(TypeKind::kAny)) return object;
  std::vector<Field> fields;
  fields.reserve(object.fields().size());
  std::size_t weight = 0;
  for (const Field& field : object.fields()) {
    fields.push_back({field.key, Within([&] { return Value::String(field.key); },
                                        [&] { return Assign(field.value, element, surprises); })});
    RequireWeight(weight += fields.back().value.weight());
  }
  return Value::Object(std::move(fields));
}

// Alloy makes a label of any value but these two. The object is kept, so that it can still be shown.
Value ToTarget(const Value& object) {
  for (const Field& field : object.fields()) {
    if (!IsSecret(field.value) && !field.value.Is(Kind::kNull)) continue;
    Within([&] { return Value::String(field.key); }, [&] { Refuse(field.value, TypeKind::kString); });
  }
  return object;
}

Value ToUnknown(const Value& unknown, const Type& type) {
  const Type& known = unknown.unknown_type();
  if (!MayAssign(known, type)) Refuse(unknown, type);
  const bool stays_secret = IsSecret(unknown);
  const bool says_more = known.kind() == type.kind() && type.element().Is(TypeKind::kAny);
  return stays_secret || says_more ? unknown : Value::Unknown(type);
}

}  // namespace

bool MayAssign(const Type& from, const Type& to) {
  if (from.Is(TypeKind::kAny) || to.Is(TypeKind::kAny)) return true;
  if (TakesOpenText(to)) return TakesOpenText(from) || from.Is(TypeKind::kOptionalSecret);
  switch (to.kind()) {
    case TypeKind::kSecret:
    case TypeKind::kOptionalSecret:
      return from.Is(TypeKind::kSecret) || from.Is(TypeKind::kOptionalSecret) || from.Is(TypeKind::kString) ||
             from.Is(TypeKind::kDuration);
    case TypeKind::kList:
    case TypeKind::kMap:
      if (IsTarget(from)) return to.Is(TypeKind::kMap) && MayAssign(TypeKind::kString, to.element());
      return from.kind() == to.kind() && MayAssign(from.element(), to.element());
    case TypeKind::kCapsule:
      if (from.Is(TypeKind::kMap)) return IsTarget(to);
      return from.Is(TypeKind::kCapsule) && IsSameCapsule(from.capsule_name(), to.capsule_name());
    default:
      return from.kind() == to.kind();
  }
}

Value Assign(const Value& value, const Type& type, std::vector<Surprise>& surprises) {
  if (type.Is(TypeKind::kAny)) return value;
  if (value.Is(Kind::kNull)) return ZeroOf(type);
  if (value.Is(Kind::kUnknown)) return ToUnknown(value, type);
  switch (type.kind()) {
    case TypeKind::kString:
      return ToString(value, type);
    case TypeKind::kDuration:
      return ToDuration(value, type, surprises);
    case TypeKind::kNumber:
    case TypeKind::kInt:
    case TypeKind::kUint:
      return ToNumber(value, type, surprises);
    case TypeKind::kSecret:
      if (IsText(value)) return Value::Secret(std::string(TextOf(value)));
      break;
    case TypeKind::kOptionalSecret:
      if (IsText(value)) return Value::OptionalSecret(std::string(TextOf(value)), value.holds_secret());
      break;
    case TypeKind::kList:
      if (value.Is(Kind::kArray)) return ToList(value, type.element(), surprises);
      break;
    case TypeKind::kMap:
      if (const Value* object = AsObject(value)) return ToMap(*object, type.element(), surprises);
      break;
    case TypeKind::kCapsule:
      if (value.Is(Kind::kObject) && IsTarget(type)) return ToTarget(value);
      if (value.Is(Kind::kCapsule) && IsSameCapsule(value.capsule().name, type.capsule_name())) return value;
      break;
    default:
      if (value.Is(type.Is(TypeKind::kBool) ? Kind::kBool : Kind::kFunction)) return value;
  }
  Refuse(value, type);
}

}  // namespace oxbow::eval::alloy
