// A loaded mapping. It differs from the tree in what is settled before the first message: names are slots or
// library rows, arguments are in order, constants are values, and a run of fields is one path.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "eval/bloblang/builtin.h"
#include "eval/bloblang/comparison.h"
#include "eval/bloblang/mapping.h"
#include "eval/world.h"
#include "syntax/kinds.h"

namespace oxbow::eval::bloblang {

struct Expression;
struct Program;
struct Statement;

// Where something is written.
struct Site {
  const SourceFile* file = nullptr;
  syntax::Range range;
};

struct Keys {
  std::vector<std::string> path;
  bool may_gather = false;  // It has a `*`.
};

struct CallSite {
  // Where the target of a row that `defers_target` is among the arguments.
  std::size_t deferred_target() const { return row->parameters().size(); }

  const Builtin* row = nullptr;
  Site site;
  const Program* program = nullptr;          // That it is part of.
  const Expression* target = nullptr;        // Of a method, if that is a plain path.
  std::vector<const Expression*> arguments;  // In the order of the parameters; null if left out.
  // Unless an argument has to be evaluated: what `Call` is given, coerced and prepared.
  bool is_settled = false;
  std::vector<Value> settled;
  Value prepared;
};

struct Constant {
  Value value;
};

struct Reference {
  enum class Base : std::uint8_t { kThis, kRoot, kParameter, kVariable };

  Base base = Base::kThis;
  std::size_t slot = 0;  // Of a variable. For a parameter, the number of lambdas between it and here.
  Keys keys;
};

struct MetadataReference {
  std::string key;  // Empty for all of it.
};

struct ArrayLiteral {
  std::vector<const Expression*> items;
};

struct ObjectLiteral {
  std::vector<std::pair<const Expression*, const Expression*>> fields;
};

struct Negation {
  const Expression* operand;
};

struct Operation {
  struct Step {
    syntax::TokenKind kind;
    Site site;  // Of the operator.
    const Expression* operand;
  };

  const Expression* first;
  std::vector<Step> steps;
};

struct Chain {
  // An expression is evaluated with the value so far as its context.
  using Step = std::variant<Keys, CallSite, const Expression*>;

  const Expression* operand;
  std::vector<Step> steps;
};

struct Conditional {
  // The condition is null for `else`.
  std::vector<std::pair<const Expression*, const Expression*>> branches;
};

struct Selection {
  const Expression* subject;  // May be null.
  // The pattern is null for `_`.
  std::vector<std::pair<const Expression*, const Expression*>> cases;
};

struct Lambda {
  const Expression* body;
};

// Stands for what could not be loaded. It runs only if unknown names are let through.
struct Unloadable {
  std::string message;
};

struct Expression {
  const Value* constant() const {
    const auto* known = std::get_if<Constant>(&form);
    return known != nullptr ? &known->value : nullptr;
  }

  Site site;
  std::variant<Constant, Reference, MetadataReference, ArrayLiteral, ObjectLiteral, Negation, Operation,
               Chain, CallSite, Conditional, Selection, Lambda, Unloadable>
      form;
};

struct Statement {
  struct Branch {
    const Expression* condition;  // Null for `else`.
    std::vector<Statement> statements;
  };
  enum class Kind : std::uint8_t { kAssign, kLet, kMetadata, kIf };

  Kind kind = Kind::kAssign;
  Site site;  // Of the target.
  const Expression* value = nullptr;
  std::vector<std::string> path;  // Below `root`, or below the metadata.
  std::size_t slot = 0;           // Of a variable.
  std::vector<Branch> branches;
};

// The statements of a mapping or a map.
struct Body {
  Site site;
  std::vector<Statement> statements;
  std::map<std::string, std::size_t, std::less<>> variable_slots;
};

struct Program {
  Operators operators = Operators::kReference;
  Purpose purpose = Purpose::kRun;
  Vocabulary vocabulary;
  std::deque<SourceFile> files;  // The mapping's own comes first.
  std::deque<Expression> expressions;
  std::map<std::string, Body, std::less<>> maps;
  Body main;
};

}  // namespace oxbow::eval::bloblang
