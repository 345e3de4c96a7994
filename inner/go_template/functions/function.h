// The functions of templates: Go's, Sprig's and Alloy's. Each is one row of a table.
//
// A missing key and `nil` are both null.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/regex/regex.h"
#include "eval/value.h"
#include "eval/world.h"

namespace oxbow::inner::go_template {

inline constexpr std::string_view kNoValue = "<no value>";

// Ends a run.
struct Stop {
  bool fails_in_alloy;  // Otherwise oxbow cannot know what Alloy would do.
  std::string why;
};

[[noreturn]] void Fail(std::string why);
[[noreturn]] void CannotRun(std::string why);

// Go's `int`, which its `int64`, a plain integer here, cannot stand in for: `repeat (add 1 1) "a"` fails.
eval::Value GoInt(std::int64_t number);
bool IsGoInt(const eval::Value& value);

// Not zero, empty or null.
bool IsTrue(const eval::Value& value);
// As `%v` writes it.
std::string TextOf(const eval::Value& value);
// For a message: "a string".
std::string_view Describe(const eval::Value& value);

// What a function is given. The arguments fit its parameters.
struct Call {
  const eval::Value& operator[](std::size_t index) const { return arguments[index]; }
  std::size_t size() const { return arguments.size(); }
  std::string_view Text(std::size_t index) const { return arguments[index].string(); }
  std::int64_t Int(std::size_t index) const { return arguments[index].as_int(); }
  // Fails unless that argument is a list.
  std::span<const eval::Value> List(std::size_t index) const;

  std::span<const eval::Value> arguments;
  const eval::Regex* regex;  // The first argument, if that was parsed with the template.
  const eval::World& world;
  eval::Budget& budget;
};

struct Function {
  // Each gives the reason why the call fails, or nothing but an empty text.
  std::string WhyNotWith(std::size_t argument_count) const;
  // A constant takes the parameter's type if it can.
  std::string Convert(std::size_t index, eval::Value& argument, bool is_constant) const;

  std::string_view name;
  // A letter for each: `s`tring, `r`egular expression, `i`nt, `f`loat, `b`ool, `d`ict, `t`ime or `a`ny.
  // A last `*` lets the one before it be repeated or left out.
  std::string_view parameters;
  eval::Value (*run)(const Call&) = nullptr;  // Null if oxbow cannot run it.
};

const Function* FindFunction(std::string_view name);
std::vector<std::string_view> FunctionNames();
// Its first parameter is the time.
const Function* FindTimeMethod(std::string_view name);

}  // namespace oxbow::inner::go_template
