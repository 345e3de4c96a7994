// The functions of JMESPath.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "inner/jmespath/jmespath.h"

namespace oxbow::inner::jmespath {

// Thrown where Alloy skips the expression.
struct SearchError {
  std::string why;
};

struct Arguments {
  const eval::Value& operator[](std::size_t index) const { return values[index]; }
  std::size_t size() const { return values.size(); }

  std::vector<eval::Value> values;                       // Null for the one that starts with `&`.
  std::function<eval::Value(const eval::Value&)> apply;  // That one.
};

struct Function {
  bool Takes(std::size_t count) const;
  // The letters of the types that an argument may have.
  std::string_view TypesAt(std::size_t index) const;

  std::string_view name;
  // A word for each parameter, with a letter for each type: `n`umber, `s`tring, `a`rray, `o`bject, array of
  // `N`umbers or `S`trings, `&` for an expression, `.` for any. `?` makes it optional and `+` repeats it.
  std::string_view parameters;
  eval::Value (*run)(const Arguments&);
};

const Function* FindFunction(std::string_view name, JmesPath::Edition edition);
std::vector<std::string_view> FunctionNames(JmesPath::Edition edition);
// Checks the types first.
eval::Value CallFunction(const Function& function, const Arguments& arguments);

}  // namespace oxbow::inner::jmespath
