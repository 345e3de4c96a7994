// Alloy's values, for C++.
#pragma once

#include <oxbow/error.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oxbow {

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
  Value(std::string_view bytes) : Value(std::string(bytes)) {}
  Value(const char* bytes) : Value(std::string(bytes)) {}
  // NOLINTEND(google-explicit-constructor)
  Value(std::nullptr_t) = delete;
  Value(char) = delete;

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

}  // namespace oxbow
