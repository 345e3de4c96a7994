// The values that expressions have. They never change, so copies share their contents.
//
// No value can be over the limits of eval/limits.h: making one throws `Failure`. So code that walks a
// value may recurse, and takes time in proportion to its weight.
#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/limits.h"
#include "eval/type.h"
#include "syntax/codes.h"

namespace oxbow::eval {

class Value;
struct Field;
struct Capsule;
struct Function;

enum class Kind : std::uint8_t {
  kNull,
  kBool,
  // One type to users. A uint is always above the largest int.
  kInt,
  kUint,
  kFloat,
  kString,  // Bytes, usually UTF-8.
  kArray,
  kObject,
  kFunction,
  kSecret,
  kOptionalSecret,  // Text, and a flag that makes it a secret.
  kCapsule,
  kUnknown,  // Only a running collector would know it; its type may be known.
};

class Value {
 public:
  Value() = default;  // Null.
  static Value Bool(bool truth);
  static Value Int(std::int64_t number);
  static Value Uint(std::uint64_t number);  // An int if it fits one.
  static Value Float(double number);
  static Value String(std::string bytes);
  static Value Array(std::vector<Value> items);
  // Keeps the order. Of a repeated key, the first place and the last value.
  static Value Object(std::vector<Field> fields);
  static Value Secret(std::string text);
  static Value OptionalSecret(std::string text, bool is_secret);
  static Value Of(Function function);
  static Value Of(Capsule capsule);
  static Value Unknown(Type type = {});

  Kind kind() const { return kind_; }
  bool Is(Kind kind) const { return kind_ == kind; }
  bool is_integer() const { return Is(Kind::kInt) || Is(Kind::kUint); }
  bool is_number() const { return is_integer() || Is(Kind::kFloat); }

  // Each is for its own kind only.
  bool as_bool() const;
  std::int64_t as_int() const;
  std::uint64_t as_uint() const;
  std::string_view string() const;
  std::span<const Value> items() const;
  std::span<const Field> fields() const;
  const Function& function() const;
  const Capsule& capsule() const;
  const Type& unknown_type() const;
  // For any number.
  double as_double() const;
  // An object's field, or null. Takes logarithmic time.
  const Value* Find(std::string_view key) const;

  // The text of a secret or an optional secret. Whatever is made from it must be a secret too, unless
  // `holds_secret` is false.
  std::string_view Reveal() const;

  // At any depth: a secret, an optional secret that is one, or an unknown of type `secret`.
  bool holds_secret() const { return holds_secret_; }
  bool holds_unknown() const { return holds_unknown_; }
  std::size_t weight() const { return weight_; }

 private:
  struct ObjectData;

  Value(Kind kind, std::uint64_t bits) : kind_(kind), bits_(bits) {}
  static Value Text(Kind kind, std::string bytes);
  void Enclose(const Value& part, std::size_t key_size);

  template <typename Data>
  const Data& DataOf([[maybe_unused]] Kind kind) const {
    assert(Is(kind));
    return *static_cast<const Data*>(data_.get());
  }

  Kind kind_ = Kind::kNull;
  bool holds_secret_ : 1 = false;
  bool holds_unknown_ : 1 = false;
  std::uint16_t depth_ = 0;
  std::uint32_t weight_ = kWeightPerValue;
  std::uint64_t bits_ = 0;
  std::shared_ptr<const void> data_;
};

struct Field {
  std::string key;
  Value value;
};

// An opaque value of the host, such as a receiver.
struct Capsule {
  std::string name;  // Of its type.
  std::shared_ptr<const void> payload;
  Value fields;  // An object, if the capsule can act as one, as a discovery target does. Else null.
};

// Something that works, but not as its author is likely to expect.
struct Surprise {
  syntax::Code code;
  std::string message;
  std::string help;
};

struct Call;

struct Function {
  std::string name;
  std::function<Value(const Call&)> run;  // Throws `Failure`.
};

class Host;

// What a function is given.
struct Call {
  std::span<const Value> arguments;
  const Host& host;
  std::vector<Surprise>& surprises;
  Budget& budget;  // For work beyond reading the arguments and building the result.
};

// As users know it: "number", "array", `capsule("Target")`. Of an unknown, that of its type.
std::string TypeName(const Value& value);

}  // namespace oxbow::eval
