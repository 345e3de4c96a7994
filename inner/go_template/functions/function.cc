#include "inner/go_template/functions/function.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "eval/printf/printf.h"
#include "inner/go_template/functions/rows.h"
#include "syntax/compose.h"

namespace oxbow::inner::go_template {
namespace {

// These depend on chance or the machine, change a value in place, or have no use in a log pipeline.
constexpr Function kNotRun[] = {
    {"bcrypt"},
    {"buildCustomCert"},
    {"decryptAES"},
    {"derivePassword"},
    {"encryptAES"},
    {"expandenv"},
    {"genCA"},
    {"genCAWithKey"},
    {"genPrivateKey"},
    {"genSelfSignedCert"},
    {"genSelfSignedCertWithKey"},
    {"genSignedCert"},
    {"genSignedCertWithKey"},
    {"getHostByName"},
    {"htpasswd"},
    {"kindIs"},
    {"kindOf"},
    {"merge"},
    {"mergeOverwrite"},
    {"mustMerge"},
    {"mustMergeOverwrite"},
    {"osBase"},
    {"osClean"},
    {"osDir"},
    {"osExt"},
    {"osIsAbs"},
    {"randAlpha"},
    {"randAlphaNum"},
    {"randAscii"},
    {"randBytes"},
    {"randInt"},
    {"randNumeric"},
    {"semver"},
    {"semverCompare"},
    {"set"},
    {"shuffle"},
    {"typeIs"},
    {"typeIsLike"},
    {"typeOf"},
    {"unset"},
    {"urlJoin"},
    {"urlParse"},
    {"uuidv4"},
};

std::array<std::span<const Function>, 9> AllFunctions() {
  return {BuiltInFunctions(),  StringFunctions(),     RegexFunctions(),
          EncodingFunctions(), CollectionFunctions(), NumberFunctions(),
          DateFunctions(),     WordFunctions(),       kNotRun};
}

bool Fits32Bits(std::int64_t number) { return number == static_cast<std::int32_t>(number); }

}  // namespace

void Fail(std::string why) { throw Stop{true, std::move(why)}; }
void CannotRun(std::string why) { throw Stop{false, std::move(why)}; }

// A number too large for this form passes for either type.
Value GoInt(std::int64_t number) {
  return Fits32Bits(number) ? Value::Sized(eval::NumberForm::kInt32, Value::Int(number)) : Value::Int(number);
}

bool IsGoInt(const Value& value) {
  return value.Is(Kind::kInt) &&
         (value.number_form() == eval::NumberForm::kInt32 || !Fits32Bits(value.as_int()));
}

bool IsTrue(const Value& value) {
  if (value.Is(Kind::kString)) return !value.string().empty();
  if (value.Is(Kind::kBool)) return value.as_bool();
  if (value.is_number()) return value.as_double() != 0;
  if (value.Is(Kind::kArray)) return !value.items().empty();
  return value.Is(Kind::kObject) ? !value.fields().empty() : !value.Is(Kind::kNull);
}

std::string Format(std::string_view format, std::span<const Value> arguments) {
  std::vector<Value> plain(arguments.begin(), arguments.end());
  std::ranges::transform(plain, plain.begin(), [](const Value& value) {
    return IsGoInt(value) ? Value::Int(value.as_int()) : value;
  });
  return eval::Sprintf(format, plain, std::ranges::any_of(arguments, IsGoInt) ? "int" : "int64").text;
}

std::string TextOf(const Value& value) {
  return value.Is(Kind::kString) ? std::string(value.string()) : Format("%v", {&value, 1});
}

std::vector<Value> TextsOf(std::span<const Value> values) {
  std::vector<Value> texts;
  for (const Value& value : values) {
    if (!value.Is(Kind::kNull)) texts.push_back(Value::String(TextOf(value)));
  }
  return texts;
}

std::string_view Describe(const Value& value) {
  if (value.Is(Kind::kString)) return "a string";
  if (value.Is(Kind::kBool)) return "a bool";
  if (value.is_number()) return IsGoInt(value) ? "an int" : value.Is(Kind::kFloat) ? "a float" : "an int64";
  if (value.Is(Kind::kArray)) return "a list";
  return value.Is(Kind::kObject) ? "a dict" : value.Is(Kind::kNull) ? "a missing value" : "a time";
}

std::span<const Value> Call::List(std::size_t index) const {
  if (!arguments[index].Is(Kind::kArray))
    Fail(Compose("a list is needed, not {}", Describe(arguments[index])));
  return arguments[index].items();
}

std::string Function::WhyNotWith(std::size_t argument_count) const {
  const bool repeats = parameters.ends_with('*');
  const std::size_t needed = parameters.size() - (repeats ? 2 : 0);
  if (repeats ? argument_count >= needed : argument_count == needed) return {};
  return Compose("`{}` takes {}{} argument{}, not {}", name, repeats ? "at least " : "", needed,
                 needed == 1 ? "" : "s", argument_count);
}

std::string Function::Convert(std::size_t index, Value& argument, bool is_constant) const {
  const char type = parameters[std::min(index, parameters.find('*') - 1)];
  if (type == 'a') return {};
  if (is_constant && argument.is_number()) {
    const double number = argument.as_double();
    if (type == 'f') argument = Value::Float(number);
    if (type == 'i' && argument.Is(Kind::kFloat) && number == std::floor(number) && std::abs(number) < 1e18)
      argument = GoInt(static_cast<std::int64_t>(number));
  }
  if (type == 'd' && argument.Is(Kind::kNull)) argument = Value::Object({});
  constexpr std::string_view kWanted[] = {"a string", "a string", "an int", "a float",
                                          "a bool",   "a dict",   "a time"};
  const std::string_view wanted = kWanted[std::string_view("srifbdt").find(type)];
  if (Describe(argument) == wanted) return {};
  return Compose("argument {} of `{}` must be {}, not {}", index + 1, name, wanted, Describe(argument));
}

const Function* FindFunction(std::string_view name) {
  for (const std::span<const Function> part : AllFunctions()) {
    if (const auto found = std::ranges::find(part, name, &Function::name); found != part.end())
      return &*found;
  }
  return nullptr;
}

std::vector<std::string_view> FunctionNames() {
  std::vector<std::string_view> names;
  for (const std::span<const Function> part : AllFunctions()) {
    for (const Function& function : part) names.push_back(function.name);
  }
  return names;
}

}  // namespace oxbow::inner::go_template
