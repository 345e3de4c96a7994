// Evaluates Alloy expressions inside a host program. Link `oxbow::oxbow`.
//
//   oxbow::Evaluator evaluator;
//   evaluator.Set("port", 9090);
//   std::string address = evaluator.Evaluate(R"(string.format("db:%d", port))").AsString();
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oxbow {

// An error or a warning. Its code is one of docs/codes.md.
struct Problem {
  std::string code;
  std::string message;
  std::string help;  // May be empty.
  int line = 0;      // From 1, like the byte column. Both are 0 if no expression is at fault.
  int column = 0;
};

// All that this header throws, memory aside. `what()` shows the place in the expression, if there is one.
class Error : public std::runtime_error {
 public:
  // For a host's function to throw.
  explicit Error(const std::string& message) : Error(message, {"argument", message, {}}) {}
  Error(const std::string& rendered, Problem problem)
      : std::runtime_error(rendered), problem_(std::make_shared<const Problem>(std::move(problem))) {}

  const Problem& problem() const { return *problem_; }

 private:
  std::shared_ptr<const Problem> problem_;
};

// Never changes, is cheap to copy, and may be shared between threads.
class Value {
 public:
  Value();  // Null.
  // NOLINTBEGIN(google-explicit-constructor): a number or a string is a value.
  template <std::same_as<bool> Bool>
  Value(Bool truth) : Value(FromBool(truth)) {}
  template <std::signed_integral Integer>
  Value(Integer number) : Value(FromInt(number)) {}
  template <std::unsigned_integral Integer>
    requires(!std::same_as<Integer, bool>)
  Value(Integer number) : Value(FromUint(number)) {}
  Value(double number);
  Value(std::string bytes);
  Value(const char* bytes) : Value(std::string(bytes)) {}
  // NOLINTEND(google-explicit-constructor)
  Value(std::nullptr_t) = delete;

  static Value Array(const std::vector<Value>& items);
  static Value Object(const std::vector<std::pair<std::string, Value>>& fields);
  // Expressions can pass it on and add to it, but only `convert.nonsensitive` makes it a string.
  static Value Secret(std::string text);
  // An object of the host's, which expressions can only hold and compare. Use each name for one C++ type.
  static Value Capsule(std::string type_name, std::shared_ptr<void> object);

  // "null", "bool", "number", "string", "array", "object", "function", "secret" or `capsule("name")`.
  std::string TypeName() const;
  // In Alloy's syntax, with each secret as `(secret)`.
  std::string ToString() const;

  // Each converts as assigning to that type does in Alloy, so null gives a zero, or throws `Error`.
  bool AsBool() const;
  std::int64_t AsInt() const;
  std::uint64_t AsUint() const;
  double AsDouble() const;
  std::string AsString() const;  // Throws for a secret.
  std::string RevealSecret() const;
  std::int64_t AsNanoseconds() const;  // Of a duration, such as "1m30s".
  std::vector<Value> AsArray() const;
  std::vector<std::pair<std::string, Value>> AsObject() const;
  template <typename Object>
  std::shared_ptr<Object> AsCapsule(std::string_view type_name) const {
    return std::static_pointer_cast<Object>(CapsuleObject(type_name));
  }

  // An object's field; null if it has none so named.
  Value operator[](std::string_view key) const;

 private:
  friend struct ValueAccess;
  struct Data;

  explicit Value(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  static Value FromBool(bool truth);
  static Value FromInt(std::int64_t number);
  static Value FromUint(std::uint64_t number);
  std::shared_ptr<void> CapsuleObject(std::string_view type_name) const;

  std::shared_ptr<const Data> data_;
};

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

  // Throws `Error` for the first error. Threads may evaluate at once while nothing is being set.
  Value Evaluate(std::string_view expression) const;
  // Also appends to `warnings` where Alloy's answer may surprise.
  Value Evaluate(std::string_view expression, std::vector<Problem>& warnings) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace oxbow
