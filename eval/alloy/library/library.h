// The standard library: one constant table, which calls, documentation and tests all read.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"

namespace oxbow::eval::alloy {

// A type that can stand in a constant.
struct TypeSketch {
  Type::Kind kind = Type::Kind::kAny;
  Type::Kind element = Type::Kind::kAny;  // Of a list or a map.

  Type ToType() const;
};

struct Parameter {
  enum class Count : std::uint8_t { kOne, kOptional, kAny };

  std::string_view name;
  TypeSketch type;
  bool is_exact = false;  // Takes only its own type: not null, nor anything that would convert.
  Count count = Count::kOne;
};

struct Builtin {
  struct Example {
    std::string_view expression;
    std::string_view result;  // As `Print` gives it.
  };

  // The part of the name before its dot; empty if it has none.
  constexpr std::string_view space() const {
    const std::size_t dot = name.find('.');
    return name.substr(0, dot == std::string_view::npos ? 0 : dot);
  }
  constexpr std::string_view member() const { return name.substr(name.find('.') + 1); }
  constexpr std::span<const Parameter> parameters() const {
    std::size_t count = 0;
    while (count < takes.size() && !takes[count].name.empty()) ++count;
    return {takes.data(), count};
  }

  std::string_view name;
  std::string_view alias;  // Deprecated; may be empty.
  std::array<Parameter, 4> takes;
  TypeSketch result;
  bool is_experimental = false;
  bool is_constant = false;  // Not a function: the name stands for the result of `run`.
  // Otherwise an argument that holds an unknown gives an unknown `result`, and `run` is not called.
  bool handles_unknowns = false;
  std::string_view summary;
  std::string_view surplus_help;  // For a call with too many arguments, if there is a usual reason.
  Example example;
  Value (*run)(const Call&);  // Gets arguments of the right number, converted to the parameters' types.
};

std::span<const Builtin> AllBuiltins();

// By its whole name or its alias; null if there is none.
const Builtin* FindBuiltin(std::string_view name);
const Builtin* FindBuiltin(std::string_view space, std::string_view member);

// Whether the library has an entry of this name, with no dot: a namespace, a builtin or an alias.
bool IsLibraryName(std::string_view name);

// Checks and converts the arguments, then runs the code. Throws `Failure`.
Value CallBuiltin(const Builtin& builtin, const Call& call);

Value FunctionOf(const Builtin& builtin);
// A namespace such as `string`, as an object of functions.
std::optional<Value> NamespaceObject(std::string_view space);

// `string.join(items list(string), separator string) string`
std::string Signature(const Builtin& builtin);

}  // namespace oxbow::eval::alloy
