// Go's own functions, and Sprig's for defaults.
#include <algorithm>
#include <compare>

#include "eval/bytes/binary_text.h"
#include "eval/text/html.h"
#include "eval/text/text.h"
#include "inner/go_template/functions/rows.h"
#include "inner/go_values.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::go_template {
namespace {

[[noreturn]] void FailToCompare(const Value& left, const Value& right) {
  Fail(Compose("cannot compare {} with {}", Describe(left), Describe(right)));
}

std::partial_ordering Order(const Value& left, const Value& right) {
  if (left.kind() != right.kind()) FailToCompare(left, right);
  if (left.Is(Kind::kString)) return left.string() <=> right.string();
  if (left.Is(Kind::kInt)) return left.as_int() <=> right.as_int();
  if (!left.Is(Kind::kFloat)) FailToCompare(left, right);
  return left.as_double() <=> right.as_double();
}

bool EqualsAny(In in) {
  return std::ranges::any_of(in.arguments.subspan(1), [&](const Value& other) {
    const bool is_unordered = other.Is(in[0].kind()) && (other.Is(Kind::kBool) || other.Is(Kind::kTimestamp));
    if (is_unordered || in[0].Is(Kind::kNull) || other.Is(Kind::kNull)) return IsDeeplyEqual(in[0], other);
    return std::is_eq(Order(in[0], other));
  });
}

Value Index(In in) {
  Value value = in[0];
  if (value.Is(Kind::kNull)) Fail("`index` has a missing value to look in");
  for (const Value& key : in.arguments.subspan(1)) {
    if (value.Is(Kind::kObject) && key.Is(Kind::kString)) {
      const Value* found = value.Find(key.string());
      value = found == nullptr ? Value() : Value(*found);
      continue;
    }
    if (!key.Is(Kind::kInt) || !(value.Is(Kind::kArray) || value.Is(Kind::kString)))
      Fail(Compose("cannot index {} with {}", Describe(value), Describe(key)));
    const std::size_t at = AtMost(key.as_int());
    if (at >= (value.Is(Kind::kArray) ? value.items().size() : value.string().size()))
      Fail(Compose("the index {} is out of range", key.as_int()));
    value = value.Is(Kind::kArray) ? Value(value.items()[at])
                                   : Value::Int(static_cast<unsigned char>(value.string()[at]));
  }
  return value;
}

Value Length(In in) {
  if (in[0].Is(Kind::kString)) return GoInt(std::ssize(in.Text(0)));
  return GoInt(in[0].Is(Kind::kObject) ? std::ssize(in[0].fields()) : std::ssize(in.List(0)));
}

// A space goes between two arguments if neither is a string.
std::string Print(In in, std::string_view null) {
  std::string text;
  bool follows_string = true;
  for (const Value& value : in.arguments) {
    const bool is_string = value.Is(Kind::kString) || (value.Is(Kind::kNull) && null == kNoValue);
    if (!is_string && !follows_string) text += ' ';
    eval::AppendWithinLimit(value.Is(Kind::kNull) ? null : TextOf(value), text);
    follows_string = is_string;
  }
  return text;
}

Value PrintLine(In in) {
  std::string text;
  for (const Value& value : in.arguments) text += (&value == in.arguments.data() ? "" : " ") + TextOf(value);
  return Value::String(text + '\n');
}

Value EscapeForHtml(In in) {
  return Value::String(eval::ReplaceText(eval::EscapeHtml(Print(in, kNoValue)), {"\0", 1}, "\uFFFD"));
}

Value EscapeForScript(In in) {
  std::string escaped;
  eval::ForEachPiece(Print(in, kNoValue), "", [&](std::string_view character) {
    const char32_t code = syntax::FirstCharacter(character).code_point;
    if (syntax::IsOneOf(character[0], "\\'\"")) escaped += '\\';
    const bool is_plain =
        (syntax::IsPrintable(code) || code == 0x7F) && !syntax::IsOneOf(character[0], "<>&=");
    eval::AppendWithinLimit(is_plain ? character : Compose("\\u{:04X}", static_cast<std::uint32_t>(code)),
                            escaped);
  });
  return Value::String(std::move(escaped));
}

Value Coalesce(In in) {
  const auto found = std::ranges::find_if(in.arguments, IsTrue);
  return found == in.arguments.end() ? Value() : *found;
}

Value Environment(In in) {
  std::optional<std::string> value = in.world.Environment(in.Text(0));
  if (!value) CannotRun(Compose("`env` reads {}, which is not known", syntax::Cite(in.Text(0))));
  return Value::String(std::move(*value));
}

constexpr Function kBuiltInFunctions[] = {
    // The machine stops at the first argument that decides these two.
    {"and", "aa*", [](In in) { return in.arguments.back(); }},
    {"or", "aa*", [](In in) { return in.arguments.back(); }},
    {"not", "a", [](In in) { return Value::Bool(!IsTrue(in[0])); }},
    {"eq", "aaa*", [](In in) { return Value::Bool(EqualsAny(in)); }},
    {"ne", "aa", [](In in) { return Value::Bool(!EqualsAny(in)); }},
    {"lt", "aa", [](In in) { return Value::Bool(std::is_lt(Order(in[0], in[1]))); }},
    {"le", "aa", [](In in) { return Value::Bool(std::is_lteq(Order(in[0], in[1]))); }},
    {"gt", "aa", [](In in) { return Value::Bool(!std::is_lteq(Order(in[0], in[1]))); }},
    {"ge", "aa", [](In in) { return Value::Bool(!std::is_lt(Order(in[0], in[1]))); }},
    {"index", "aa*", Index},
    {"len", "a", Length},
    {"print", "a*", [](In in) { return Value::String(Print(in, "<nil>")); }},
    {"printf", "sa*", [](In in) { return Value::String(Format(in.Text(0), in.arguments.subspan(1))); }},
    {"println", "a*", PrintLine},
    {"html", "a*", EscapeForHtml},
    {"js", "a*", EscapeForScript},
    {"urlquery", "a*", [](In in) { return Value::String(eval::EncodeUrl(Print(in, kNoValue))); }},
    {"call", "aa*", [](In) -> Value { Fail("the data has no function for `call`"); }},
    {"default", "aa*", [](In in) { return in.size() > 1 && IsTrue(in[1]) ? in[1] : in[0]; }},
    {"empty", "a", [](In in) { return Value::Bool(!IsTrue(in[0])); }},
    {"coalesce", "a*", Coalesce},
    {"all", "a*", [](In in) { return Value::Bool(std::ranges::all_of(in.arguments, IsTrue)); }},
    {"any", "a*", [](In in) { return Value::Bool(std::ranges::any_of(in.arguments, IsTrue)); }},
    {"ternary", "aab", [](In in) { return in[2].as_bool() ? in[0] : in[1]; }},
    {"deepEqual", "aa", [](In in) { return Value::Bool(IsDeeplyEqual(in[0], in[1])); }},
    {"fail", "s", [](In in) -> Value { Fail(Compose("it calls `fail` with {}", syntax::Cite(in.Text(0)))); }},
    {"env", "s", Environment},
};

}  // namespace

std::span<const Function> BuiltInFunctions() { return kBuiltInFunctions; }

}  // namespace oxbow::inner::go_template
