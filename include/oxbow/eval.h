// Evaluates Alloy expressions inside a host program. Link `oxbow::oxbow`.
//
//   oxbow::Evaluator evaluator;
//   evaluator.Set("port", 9090);
//   std::string address = evaluator.Evaluate(R"(string.format("db:%d", port))").AsString();
#pragma once

#include <oxbow/value.h>

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow {

// Holds the names that expressions may use, beside the standard library. It reads nothing from the
// machine: `sys.env` sees only what `SetEnvironment` gave it.
class Evaluator {
 public:
  using Function = std::function<Value(const std::vector<Value>& arguments)>;

  Evaluator();
  Evaluator(Evaluator&& other) noexcept;
  Evaluator& operator=(Evaluator&& other) noexcept;
  ~Evaluator();

  // `name` must be an identifier. It hides any of the library's that is the same.
  void Set(const std::string& name, const Value& value);

  // Calls are checked against `parameter_types`, such as {"string", "list(int)"}, and their arguments are
  // converted to them. An `Error` that `function` throws is reported at the call.
  void Define(const std::string& name, const std::vector<std::string>& parameter_types, Function function);

  void SetEnvironment(const std::string& name, const std::string& text);

  // Limits the standard library to what these Alloy releases all have: "1.3", or "1.3,1.18".
  void SetAlloyVersion(std::string_view releases);

  // Throws `Error` for the first error. Threads may evaluate at once while nothing is being set.
  Value Evaluate(std::string_view expression) const;
  // Also appends to `warnings` where Alloy's answer may surprise.
  Value Evaluate(std::string_view expression, std::vector<Problem>& warnings) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace oxbow
