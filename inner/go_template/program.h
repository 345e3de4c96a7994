// A parsed Go template.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inner/go_template/functions/function.h"
#include "inner/go_template/go_template.h"

namespace oxbow::inner::go_template {

struct Pipeline;

// An operand, and the keys that follow it: `$item.name`.
struct Term {
  enum class Kind : std::uint8_t { kConstant, kNil, kDot, kVariable, kFunction, kGroup };

  Kind kind = Kind::kDot;
  syntax::Range range;
  eval::Value constant;
  std::string variable;
  const Function* function = nullptr;
  std::shared_ptr<const Pipeline> group;
  std::vector<std::string> keys;
};

// A term, and its arguments.
struct Command {
  std::vector<Term> terms;
  std::shared_ptr<const eval::Regex> regex;  // The first argument, if it is a constant that stands for one.
};

struct Pipeline {
  std::vector<std::string> variables;
  bool declares = true;  // `:=`, not `=`.
  std::vector<Command> commands;
};

struct Statement;
using Body = std::vector<Statement>;

struct Statement {
  enum class Kind : std::uint8_t { kText, kAction, kIf, kWith, kRange, kTemplate, kBreak, kContinue };

  struct Branch {
    Pipeline condition;
    Body body;
  };

  Kind kind = Kind::kText;
  std::string text;              // Or the name of a template.
  Pipeline pipeline;             // Of an action, or a template's data.
  std::vector<Branch> branches;  // One, and one more for each `else if` or `else with`.
  Body otherwise;
};

struct Program {
  Body body;
  std::map<std::string, Body> definitions;
  std::vector<GoTemplate::KeyUse> keys;
  std::optional<Problem> slip;
};

// Calls `Refuse`.
Program ParseProgram(std::string_view text);

// Throws `Stop`, and `eval::Failure`.
std::string RunProgram(const Program& program, const eval::Value& data, const eval::World& world,
                       eval::Budget& budget);

}  // namespace oxbow::inner::go_template
