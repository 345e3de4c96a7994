// Evaluates a text, and sums up all that happened in one line that a table can hold.
#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>

#include "eval/alloy/print.h"
#include "eval/alloy/variables.h"
#include "syntax/alloy/parse.h"

namespace oxbow::eval::alloy {

inline constexpr std::string_view kPassword = "sw0rdfish";

class KnownWorld : public World {
 public:
  std::optional<std::string> Environment(std::string_view name) const override {
    if (name == "LATER") return std::nullopt;
    return name == "REGION" ? "eu" : "";
  }
  std::optional<std::string> MachineFact(std::string_view name) const override {
    return "my-" + std::string(name);
  }
};

// `some.x` is an unknown of the type x.
inline Variables SampleVariables() {
  Variables variables;
  variables.Set("password", Value::Secret(std::string(kPassword)));
  variables.Set("open", Value::OptionalSecret("12", false));
  variables.Set("closed", Value::OptionalSecret(std::string(kPassword), true));
  variables.Set("receiver", Value::Of(Capsule{"MetricsReceiver", std::make_shared<int>(), {}}));
  variables.Set("target", Value::Of(Capsule{"Target", {}, Value::Object({{"job", Value::String("db")}})}));
  std::vector<Field> unknowns = {{"targets", Value::Unknown(Type::List(Type::Capsule("Target")))},
                                 {"receiver", Value::Unknown(Type::Capsule("LogsReceiver"))}};
  for (const char* type :
       {"any", "string", "bool", "int", "secret", "optional_secret", "function", "object"}) {
    unknowns.push_back({type, Value::Unknown(*Type::Parse(type))});
  }
  variables.Set("some", Value::Object(std::move(unknowns)));
  return variables;
}

struct Trial {
  explicit Trial(std::string_view text, std::string_view type = "any", bool allow_experimental = true)
      : source(text) {
    static const Variables variables = SampleVariables();
    std::vector<syntax::TextEdit> repairs;
    const syntax::Tree tree = syntax::alloy::ParseExpression(source, diagnostics, &repairs);
    if (!diagnostics.empty()) return;
    Budget budget;
    value = EvaluateAs(tree.root().first_child(), Type::Parse(type).value(),
                       {variables, KnownWorld(), budget, diagnostics, allow_experimental});
  }

  // `VALUE`, `VALUE warns CODE`, or `CODE at TEXT` for an error.
  std::string Summary() const {
    std::string summary = value ? Print(*value) : "";
    for (const syntax::Diagnostic& diagnostic : diagnostics) {
      const std::string code(NameOf(diagnostic.code));
      if (diagnostic.severity == syntax::Severity::kError) {
        return code + " at " + std::string(source.Slice(diagnostic.range));
      }
      summary += " warns " + code;
    }
    return summary;
  }

  syntax::Source source;
  syntax::Diagnostics diagnostics;
  std::optional<Value> value;
};

struct Row {
  std::string_view expression;
  std::string_view summary;
  std::string_view type = "any";
};

// Also checks that no diagnostic shows a secret.
inline void ExpectRows(std::initializer_list<Row> rows) {
  for (const Row& row : rows) {
    const Trial trial(row.expression, row.type);
    EXPECT_EQ(trial.Summary(), row.summary) << row.expression << " as " << row.type;
    for (const syntax::Diagnostic& diagnostic : trial.diagnostics) {
      EXPECT_EQ((diagnostic.message + diagnostic.help).find(kPassword), std::string::npos) << row.expression;
    }
  }
}

}  // namespace oxbow::eval::alloy
