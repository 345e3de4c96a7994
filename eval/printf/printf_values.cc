#include "eval/printf/printf_values.h"

#include <cmath>

#include "eval/text/number.h"
#include "eval/time/time_layout.h"

namespace oxbow::eval {
namespace {

// Unless a precision is given, a `float32` shows only the digits that tell it from its own neighbours.
double PrintedAs(const Directive& directive, const Value& number) {
  const bool is_shortest = !directive.precision && (directive.verb == 'v' || (directive.verb | 0x20) == 'g');
  if (!is_shortest || number.number_form() != NumberForm::kFloat32 || !std::isfinite(number.as_double()))
    return number.as_double();
  std::string digits;
  AppendJsonNumber(number, digits);
  return ParseDecimal(digits)->as_double();
}

}  // namespace

std::string_view GoTypeName(const Value& value, std::string_view int_name) {
  // In the order of `NumberForm`.
  constexpr std::string_view kForms[] = {"",      "json.Number", "int8",   "int16",  "int32",
                                         "uint8", "uint16",      "uint32", "uint64", "float32"};
  if (value.number_form() != NumberForm::kPlain) return kForms[static_cast<std::size_t>(value.number_form())];
  switch (value.kind()) {
    case Kind::kBool:
      return "bool";
    case Kind::kInt:
      return int_name;
    case Kind::kUint:
      return "uint64";
    case Kind::kFloat:
      return "float64";
    case Kind::kString:
    case Kind::kSecret:
    case Kind::kOptionalSecret:
      return "string";
    case Kind::kArray:
      return "[]interface {}";
    case Kind::kObject:
      return "map[string]interface {}";
    case Kind::kFunction:
      return "func";
    case Kind::kCapsule:
      return value.capsule().name;
    case Kind::kBytes:
      return "[]uint8";
    case Kind::kTimestamp:
      return "time.Time";
    case Kind::kDelete:
      return "value.Delete";
    case Kind::kNothing:
      return "value.Nothing";
    case Kind::kNull:
    case Kind::kUnknown:
      break;
  }
  return "<nil>";
}

std::optional<std::string> PrintScalar(const Directive& directive, const Value& value) {
  if (value.number_form() == NumberForm::kInput) {  // Go keeps it as a string.
    std::string spelling;
    AppendJsonNumber(value, spelling);
    return PrintString(directive, spelling);
  }
  if (value.Is(Kind::kTimestamp))
    return PrintString(directive,
                       FormatWithLayout(value.timestamp(), "2006-01-02 15:04:05.999999999 -0700 MST"));
  if (value.is_marker()) return directive.verb == 'v' ? std::optional(Pad(directive, "<nil>")) : std::nullopt;
  if (value.Is(Kind::kBool)) return PrintBool(directive, value.as_bool());
  if (value.is_integer()) return PrintInteger(directive, value);
  if (value.Is(Kind::kFloat)) return PrintFloat(directive, PrintedAs(directive, value));
  if (value.is_text()) return PrintString(directive, value.string());
  if (value.Is(Kind::kSecret) || value.Is(Kind::kOptionalSecret))
    return PrintString(directive, value.Reveal());
  if (directive.verb != 'v') return std::nullopt;
  return Pad(directive, value.Is(Kind::kFunction) ? value.function().name : TypeName(value));
}

}  // namespace oxbow::eval
