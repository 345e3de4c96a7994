#include "fuzz/properties/evaluating.h"

#include <algorithm>
#include <cmath>

#include "eval/alloy/print.h"
#include "eval/alloy/variables.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/violation.h"
#include "model/results.h"
#include "printer/format.h"
#include "syntax/compose.h"
#include "syntax/render.h"
#include "syntax/unicode.h"

namespace oxbow::properties {
namespace {

using catalog::Catalog;
using eval::Kind;
using eval::Type;
using eval::Value;
using eval::alloy::Print;
using eval::alloy::Variables;
using model::Config;
using syntax::NodeRef;
using syntax::Source;
using syntax::alloy::Assignment;

constexpr std::string_view kTypes[] = {"string",
                                       "bool",
                                       "number",
                                       "int",
                                       "uint",
                                       "secret",
                                       "duration",
                                       "optional_secret",
                                       "function",
                                       "list(string)",
                                       "map(int)",
                                       "list(object)",
                                       "capsule(\"Target\")"};

class FakeWorld final : public eval::World {
 public:
  std::optional<std::string> Environment(std::string_view name) const override {
    return name == "k" ? std::nullopt : std::optional<std::string>(name);
  }
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override {
    if (path != "m" && path != "loop") return std::nullopt;
    return std::vector{eval::SourceFile{
        path,
        Source(path == "m"
                   ? "declare \"d\" {\nargument \"a\" { }\nexport \"e\" { value = -argument.a.value }\n}"
                   : R"(import.file "again" { filename = "loop" })")}};
  }
};

Variables MakeVariables(const std::string& secret) {
  Variables variables;
  variables.Set("secret", Value::Secret(secret));
  variables.Set("flagged", Value::OptionalSecret(secret, true));
  variables.Set("optional", Value::OptionalSecret("12", false));
  variables.Set("receiver", Value::Of(eval::Capsule{"LogsReceiver", nullptr, {}}));
  variables.Set("target",
                Value::Of(eval::Capsule{"Target", nullptr, Value::Object({{"k", Value::String("a")}})}));
  std::vector<eval::Field> unknowns = {{"targets", Value::Unknown(Type::List(Type::Capsule("Target")))},
                                       {"strings", Value::Unknown(Type::List(Type::Kind::kString))},
                                       {"map", Value::Unknown(Type::Map(Type::Kind::kSecret))},
                                       {"receiver", Value::Unknown(Type::Capsule("LogsReceiver"))}};
  for (const char* type : {"any", "string", "number", "bool", "secret", "optional_secret"}) {
    unknowns.push_back({type, Value::Unknown(Type::Parse(type).value())});
  }
  variables.Set("unknown", Value::Object(std::move(unknowns)));
  return variables;
}

bool IsPlainData(const Value& value) {
  const auto needs_no_escape = [](const eval::Field& field) {
    return eval::alloy::Quote(field.key).find('\\') == std::string::npos;
  };
  if (value.Is(Kind::kArray)) return std::ranges::all_of(value.items(), IsPlainData);
  if (value.Is(Kind::kObject)) {
    return std::ranges::all_of(value.fields(), needs_no_escape) &&
           std::ranges::all_of(value.fields(), IsPlainData, &eval::Field::value);
  }
  return value.Is(Kind::kFloat) ? std::isfinite(value.as_double()) : value.kind() <= Kind::kString;
}

// Compares bit for bit, which `==` does not, and apart from `Print`, which is on trial.
bool Identical(const Value& left, const Value& right) {
  if (left.kind() != right.kind()) return false;
  const auto same_field = [](const eval::Field& a, const eval::Field& b) {
    return a.key == b.key && Identical(a.value, b.value);
  };
  if (left.Is(Kind::kArray)) return std::ranges::equal(left.items(), right.items(), Identical);
  if (left.Is(Kind::kObject)) return std::ranges::equal(left.fields(), right.fields(), same_field);
  if (left.Is(Kind::kString)) return left.string() == right.string();
  if (left.Is(Kind::kFloat))
    return left.as_double() == right.as_double() &&
           std::signbit(left.as_double()) == std::signbit(right.as_double());
  if (left.Is(Kind::kInt)) return left.as_int() == right.as_int();
  if (left.Is(Kind::kUint)) return left.as_uint() == right.as_uint();
  return left.Is(Kind::kNull) || left.as_bool() == right.as_bool();
}

struct Observed {
  std::string meaning;  // Values and error codes, which do not depend on layout.
  std::string visible;  // All that a user is shown.
  bool hit_limit = false;
};

class Observer {
 public:
  Observer(const Source& source, const Variables& variables)
      : file_{"config.alloy", source}, variables_(variables) {}

  Observed Run() {
    const Config config({&file_, 1}, variables_, world_, Catalog::BuiltIn());
    for (const model::File& document : config.documents())
      Note(document.tree().source(), document.diagnostics());
    if (config.root() != nullptr) ObserveAttributes(config, config.documents().front().tree().root());
    if (config.has_errors() || seen_.hit_limit) return seen_;

    const std::string json = ValuesAsJson(config, Catalog::BuiltIn());
    Require(json.starts_with("{\"attributes\":{") && json.ends_with("]}"), "the data form is a body");
    seen_.visible += json;
    seen_.visible += ApplyEdits(file_.source, FillInValues(config, Catalog::BuiltIn())).text();
    return seen_;
  }

 private:
  void Note(const Source& source, const syntax::Diagnostics& diagnostics) {
    if (diagnostics.empty()) return;
    CheckDiagnostics(source, diagnostics);
    seen_.visible += Render(diagnostics, "file", source);
    for (const syntax::Diagnostic& diagnostic : diagnostics) {
      seen_.meaning += NameOf(diagnostic.code);
      seen_.hit_limit = seen_.hit_limit || diagnostic.code == syntax::Code::kValueLimit;
    }
  }

  void ObserveAttributes(const Config& config, NodeRef block) {
    constexpr std::size_t kHeaviest = 1 << 16;  // Printing more only slows the search.
    for (const NodeRef statement : block.children()) {
      if (!Assignment::Fits(statement)) {
        ObserveAttributes(config, statement);
        continue;
      }
      const Value* value = config.ValueOf(Assignment(statement));
      seen_.hit_limit = seen_.hit_limit || (value != nullptr && value->weight() > kHeaviest);
      if (value == nullptr || seen_.hit_limit) continue;
      const std::string printed = Print(*value);
      seen_.meaning += printed;
      if (IsPlainData(*value)) {
        const std::optional<Value> again = EvaluateAlone(printed);
        Require(again && Identical(*again, *value), "printed data evaluates to itself");
      }
      ObserveConversion(Assignment(statement), kTypes[printed.size() % std::size(kTypes)]);
    }
  }

  void ObserveConversion(Assignment attribute, std::string_view type) {
    syntax::Diagnostics diagnostics;
    eval::Budget budget;
    const std::optional<Value> converted = eval::alloy::EvaluateAs(
        attribute.value(), Type::Parse(type).value(), {variables_, world_, budget, diagnostics});
    Note(file_.source, diagnostics);
    if (converted) seen_.meaning += Print(*converted);
  }

  eval::SourceFile file_;
  const Variables& variables_;
  FakeWorld world_;
  Observed seen_;
};

// The ways in which a result may rightly depend on a secret's text.
bool MayInspectSecrets(std::string_view config) {
  constexpr std::string_view kWays[] = {"nonsensitive", "convert", "==", "!=", "combine_maps", "array["};
  return std::ranges::any_of(
      kWays, [&](std::string_view way) { return config.find(way) != std::string_view::npos; });
}

}  // namespace

std::optional<Value> EvaluateAlone(std::string_view expression) {
  syntax::Diagnostics diagnostics;
  eval::Budget budget;
  return eval::alloy::EvaluateText(Source(expression), {}, {Variables(), eval::World(), budget, diagnostics});
}

void CheckEvaluating(std::string_view config) {
  static const Variables variables = MakeVariables("%d:\"hunter2\"");
  static const Variables swapped = MakeVariables("7");
  const Source source(config);
  const Observed original = Observer(source, variables).Run();
  if (original.hit_limit) return;

  syntax::Diagnostics ignored;
  if (const std::optional<Source> formatted = printer::Format(source, {.repair = false}, ignored)) {
    Require(Observer(*formatted, variables).Run().meaning == original.meaning,
            "formatting changes no value and no error");
  }
  if (!MayInspectSecrets(config)) {
    const Observed other = Observer(source, swapped).Run();
    Require(other.hit_limit || (other.meaning == original.meaning && other.visible == original.visible),
            "no visible text depends on a secret");
  }
}

void CheckQuoting(std::string_view bytes) {
  constexpr std::string_view kNamed = "\aa\bb\ff\nn\rr\tt\vv\\\\\"\"";
  std::string escaped;
  for (std::size_t at = 0; at < bytes.size();) {
    const syntax::Character next = syntax::FirstCharacter(bytes.substr(at));
    const std::size_t named = kNamed.find(bytes[at]);
    const unsigned byte = static_cast<unsigned char>(bytes[at]);
    const auto code_point = static_cast<std::uint32_t>(next.code_point);
    const std::size_t form = (at + bytes.size()) % 4;
    const bool whole = next.valid && form < 2;
    if (named % 2 == 0 && form != 3) {
      escaped += {'\\', kNamed[named + 1]};
    } else if (whole) {
      escaped += form == 0 && code_point <= 0xFFFF ? Compose("\\u{:04x}", code_point)
                                                   : Compose("\\U{:08X}", code_point);
    } else {
      escaped += form == 2 ? Compose("\\x{:02x}", byte) : Compose("\\{:03o}", byte);
    }
    at += whole ? next.size : 1U;
  }
  for (const std::string& literal : {eval::alloy::Quote(bytes), '"' + escaped + '"'}) {
    const std::optional<Value> value = EvaluateAlone(literal);
    Require(value && value->Is(Kind::kString) && value->string() == bytes,
            "bytes survive quoting and unquoting");
  }
}

}  // namespace oxbow::properties
