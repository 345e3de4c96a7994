// Asking for a type, and turning one into another.
#include <algorithm>
#include <cmath>
#include <limits>

#include "eval/bloblang/library/rows.h"
#include "eval/bloblang/path.h"
#include "eval/text/number_literals.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result RefuseText(std::string_view expected, std::string_view text) {
  return Fail(Compose("expected {}, found {}", expected, syntax::Cite(text)));
}

// The default stands in for a target that fails, and for one that cannot be converted.
template <Result (*Convert)(const Value&)>
Result ConvertOrDefault(const Call& call) {
  Result converted = call.outcome() ? Convert(call.target()) : call.outcome();
  return converted || !call.Has(0) ? converted : call[0];
}

Result ConvertToBool(const Value& value) {
  constexpr std::string_view kTrue[] = {"true", "True", "TRUE", "t", "T", "1"};
  constexpr std::string_view kFalse[] = {"false", "False", "FALSE", "f", "F", "0"};
  if (!value.is_text()) return Coerce(kBool, value);
  if (std::ranges::count(kTrue, value.string()) > 0) return Value::Bool(true);
  if (std::ranges::count(kFalse, value.string()) > 0) return Value::Bool(false);
  return RefuseText("`true` or `false`", value.string());
}

Result ConvertToFloat(const Value& value) {
  if (!value.is_text() && (value.number_form() != NumberForm::kInput || std::isfinite(value.as_double())))
    return Coerce(kFloat, value);
  const std::string text = ToText(value);
  const std::optional<double> number = ParseFloatLiteral(text);
  return number ? Value::Float(*number) : RefuseText("a number", text);
}

Result ConvertToTimestamp(const Value& value) { return Coerce(kTimestamp, value); }

Result ConvertToFloat32(const Call& call) {
  Result wide = ConvertToFloat(call.target());
  if (!wide) return wide;
  const double narrow = static_cast<float>(wide->as_double());
  const bool was_written = call.target().is_text() || call.target().number_form() == NumberForm::kInput;
  if (was_written && std::isinf(narrow) && !std::isinf(wide->as_double()))
    return Fail(Compose("{} does not fit 32 bits", syntax::Cite(ToText(call.target()))));
  return Value::Sized(NumberForm::kFloat32, Value::Float(narrow));
}

// An int or a uint. A number from the message must be spelled as an integer.
std::optional<Value> ExactInteger(const Value& value, bool is_signed) {
  if (value.is_text()) {
    const bool has_sign = value.string().starts_with('+') || value.string().starts_with('-');
    return has_sign && !is_signed ? std::nullopt : ParseIntegerLiteral(value.string());
  }
  if (value.is_integer()) return value;
  const double real = value.as_double();
  if (value.number_form() == NumberForm::kInput || real != std::trunc(real) || real < -0x1p63 ||
      real >= 0x1p64)
    return std::nullopt;
  return real < 0 ? Value::Int(static_cast<std::int64_t>(real))
                  : Value::Uint(static_cast<std::uint64_t>(real));
}

Result ConvertToRange(const Value& value, std::int64_t least, std::uint64_t greatest, NumberForm form) {
  if (!value.is_text() && !value.is_number()) return Mismatch("a number", value);
  const std::optional<Value> whole = ExactInteger(value, least < 0);
  const bool fits = whole && (whole->Is(Kind::kUint) ? whole->as_uint() <= greatest
                                                     : whole->as_int() >= least &&
                                                           std::cmp_less_equal(whole->as_int(), greatest));
  if (!fits) return RefuseText(Compose("an integer from {} to {}", least, greatest), ToText(value));
  return Value::Sized(form,
                      whole->Is(Kind::kInt) ? Value::Int(whole->as_int()) : Value::Uint(whole->as_uint()));
}

template <typename Integer, NumberForm kForm>
Result ConvertToInteger(const Call& call) {
  return ConvertToRange(call.target(), std::numeric_limits<Integer>::min(),
                        std::numeric_limits<Integer>::max(), kForm);
}

template <Kind kKind>
Result ConvertToText(const Call& call) {
  if (call.target().Is(kKind)) return call.target();
  call.budget().Spend(call.target().weight());
  std::string text = ToText(call.target());
  return kKind == Kind::kBytes ? Value::Bytes(std::move(text)) : Value::String(std::move(text));
}

Result RequireNotEmpty(const Call& call) {
  const Value& value = call.target();
  const bool is_string = value.Is(Kind::kString);
  if (!is_string && !value.Is(Kind::kArray) && !value.Is(Kind::kObject))
    return Mismatch("a string, an array or an object", value);
  return (is_string ? value.string().size() : CountMembers(value)) > 0
             ? value
             : Fail(Compose("the {} is empty", TypeName(value)));
}

constexpr Builtin kConversionRows[] = {
    {.name = "array",
     .cost = Cost::kConstant,
     .summary = "An array as it is, and anything else in an array of its own.",
     .example = {"root = this.tag.array()", R"(["red"])", R"({"tag":"red"})"},
     .run = [](const Call& call) -> Result {
       return call.target().Is(Kind::kArray) ? call.target() : Value::Array({call.target()});
     }},
    {.name = "bool",
     .takes = {{Optional("default", kBool)}},
     .cost = Cost::kShallow,
     .recovers = true,
     .summary = "A bool from a number, or from text such as `true`, `F` or `1`; or else `default`.",
     .example = {R"(root = ["T".bool(), 0.bool(), "maybe".bool(true)])", "[true,false,true]"},
     .run = ConvertOrDefault<ConvertToBool>},
    {.name = "bytes",
     .cost = Cost::kShallow,
     .summary = "The text that `string` gives, as bytes.",
     .example = {R"(root = "A".bytes().index(0))", "65"},
     .run = ConvertToText<Kind::kBytes>},
    {.name = "float32",
     .summary = "The nearest 32-bit float to a number, or to text that holds one.",
     .example = {R"(root = "3.14159265358979".float32())", "3.1415927"},
     .run = ConvertToFloat32},
    {.name = "float64",
     .summary = "The nearest 64-bit float to a number, or to text that holds one.",
     .example = {R"(root = "2.5e3".float64())", "2500"},
     .run = [](const Call& call) -> Result { return ConvertToFloat(call.target()); }},
    {.name = "int8",
     .summary = "As `int64`, but from -128 to 127.",
     .example = {R"(root = 200.int8().catch("too large"))", R"("too large")"},
     .run = ConvertToInteger<std::int8_t, NumberForm::kInt8>},
    {.name = "int16",
     .summary = "As `int64`, but within 16 bits.",
     .example = {R"(root = "-300".int16())", "-300"},
     .run = ConvertToInteger<std::int16_t, NumberForm::kInt16>},
    {.name = "int32",
     .summary = "As `int64`, but within 32 bits.",
     .example = {"root = 70000.0.int32()", "70000"},
     .run = ConvertToInteger<std::int32_t, NumberForm::kInt32>},
    {.name = "int64",
     .summary =
         "An integer from a whole number, or from text in base 10 or with `0x`, `0o`, `0b` or `0` before it.",
     .example = {R"(root = ["42".int64(), "0xff".int64(), "010".int64()])", "[42,255,8]"},
     .run = ConvertToInteger<std::int64_t, NumberForm::kPlain>},
    {.name = "not",
     .cost = Cost::kConstant,
     .summary = "The opposite of a bool, as `!` gives.",
     .example = {"root = true.not()", "false"},
     .run = [](const Call& call) -> Result {
       return call.target().Is(Kind::kBool) ? Value::Bool(!call.target().as_bool())
                                            : Mismatch("a bool", call.target());
     }},
    {.name = "not_empty",
     .cost = Cost::kConstant,
     .summary = "A string, an array or an object as it is. Fails if it is empty.",
     .example = {R"(root = "".not_empty().catch("unnamed"))", R"("unnamed")"},
     .run = RequireNotEmpty},
    {.name = "not_null",
     .cost = Cost::kConstant,
     .summary = "The target as it is. Fails if it is null.",
     .example = {R"(root = this.id.not_null().catch("no id"))", R"("no id")"},
     .run = [](const Call& call) -> Result {
       return call.target().Is(Kind::kNull) ? Fail("the value is null") : call.target();
     }},
    {.name = "number",
     .takes = {{Optional("default", kFloat)}},
     .cost = Cost::kShallow,
     .recovers = true,
     .summary = "A float from a number, or from text that holds one; or else `default`.",
     .example = {R"(root = ["1.50".number(), "n/a".number(0)])", "[1.5,0]"},
     .run = ConvertOrDefault<ConvertToFloat>},
    {.name = "string",
     .cost = Cost::kShallow,
     .summary = "The target as text. A collection gives compact JSON.",
     .example = {"root = [12.string(), [1, null].string()]", R"(["12","[1,null]"])"},
     .run = ConvertToText<Kind::kString>},
    {.name = "timestamp",
     .takes = {{Optional("default", kTimestamp)}},
     .cost = Cost::kShallow,
     .recovers = true,
     .summary = "A timestamp from RFC 3339 text, or from seconds since 1970; or else `default`.",
     .example = {"root = 86400.5.timestamp()", R"("1970-01-02T00:00:00.5Z")"},
     .run = ConvertOrDefault<ConvertToTimestamp>},
    {.name = "type",
     .cost = Cost::kConstant,
     .summary = "The name of the target's type.",
     .example = {"root = [1.type(), this.missing.type(), content().type()]", R"(["number","null","bytes"])"},
     .run = [](const Call& call) -> Result { return Value::String(TypeName(call.target())); }},
    {.name = "uint8",
     .summary = "As `int64`, but from 0 to 255.",
     .example = {R"(root = "0b1111".uint8())", "15"},
     .run = ConvertToInteger<std::uint8_t, NumberForm::kUint8>},
    {.name = "uint16",
     .summary = "As `int64`, but from 0 to 65535.",
     .example = {R"(root = "8080".uint16())", "8080"},
     .run = ConvertToInteger<std::uint16_t, NumberForm::kUint16>},
    {.name = "uint32",
     .summary = "As `int64`, but unsigned and within 32 bits.",
     .example = {R"(root = "-1".uint32().catch(0))", "0"},
     .run = ConvertToInteger<std::uint32_t, NumberForm::kUint32>},
    {.name = "uint64",
     .summary = "As `int64`, but unsigned.",
     .example = {R"(root = "18446744073709551615".uint64())", "18446744073709551615"},
     .run = ConvertToInteger<std::uint64_t, NumberForm::kUint64>},
};

}  // namespace

std::span<const Builtin> ConversionRows() { return kConversionRows; }

}  // namespace oxbow::eval::bloblang::library
