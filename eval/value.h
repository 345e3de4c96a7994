// The values that expressions have. Copies share their contents, and changing one never changes another.
//
// No value can be over the limits of eval/limits.h: making one throws `Failure`. So code that walks a
// value may recurse, and takes time in proportion to its weight.
#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/limits.h"
#include "eval/timestamp.h"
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
  // Only Bloblang has these.
  kBytes,
  kTimestamp,
  kDelete,   // From `deleted()`.
  kNothing,  // From an `if` or a `match` that selects no branch.
};

// Where a number came from, which Bloblang can tell. Its kind and its accessors do not depend on this.
enum class NumberForm : std::uint8_t {
  kPlain,
  kInput,  // Read from a message: it keeps its spelling.
  kInt8,
  kInt16,
  kInt32,
  kUint8,
  kUint16,
  kUint32,
  kUint64,
  kFloat32,
};

// What an unknown stands for: the part `name` of something of its maker's. With no `owner`, anything else.
struct Origin {
  const void* owner = nullptr;
  std::string_view name;
};

class Value {
 public:
  Value() = default;  // Null.
  // These are a few instructions, which the compiler would stop inlining in a large file.
  [[gnu::always_inline]] Value(const Value&) = default;
  [[gnu::always_inline]] Value(Value&&) noexcept = default;
  Value& operator=(const Value&) = default;
  [[gnu::always_inline]] Value& operator=(Value&&) noexcept = default;
  ~Value() = default;

  static Value Bool(bool truth) { return {Kind::kBool, truth ? 1U : 0U}; }
  static Value Int(std::int64_t number) { return {Kind::kInt, static_cast<std::uint64_t>(number)}; }
  static Value Uint(std::uint64_t number);  // An int if it fits one.
  static Value Float(double number) { return {Kind::kFloat, std::bit_cast<std::uint64_t>(number)}; }
  static Value String(std::string bytes);
  static Value StringOf(std::string_view bytes);  // Copies them once.
  static Value Array(std::vector<Value> items);
  // Keeps the order. Of a repeated key, the first place and the last value.
  static Value Object(std::vector<Field> fields);
  static Value Secret(std::string text);
  static Value OptionalSecret(std::string text, bool is_secret);
  static Value Of(Function function);
  static Value Of(Capsule capsule);
  // With several `origins`, it is those lists joined.
  static Value Unknown(Type type = {}, std::vector<Origin> origins = {});
  static Value Bytes(std::string bytes);
  static Value Of(Timestamp timestamp);
  static Value Delete() { return {Kind::kDelete, 0}; }
  static Value Nothing() { return {Kind::kNothing, 0}; }
  // `number` must be one that `form` can hold.
  static Value Sized(NumberForm form, const Value& number);
  // `spelling` may be left empty if it is what JSON would have for `number`, which saves storing it.
  static Value InputNumber(const Value& number, std::string_view spelling);

  Kind kind() const { return static_cast<Kind>(Get(kKind)); }
  bool Is(Kind wanted) const { return kind() == wanted; }
  bool is_integer() const { return Is(Kind::kInt) || Is(Kind::kUint); }
  bool is_number() const { return is_integer() || Is(Kind::kFloat); }
  bool is_text() const { return Is(Kind::kString) || Is(Kind::kBytes); }
  bool is_marker() const { return Is(Kind::kDelete) || Is(Kind::kNothing); }
  NumberForm number_form() const { return static_cast<NumberForm>(Get(kNumberForm)); }

  // Each is for its own kind only.
  bool as_bool() const { return BitsOf(Kind::kBool) != 0; }
  std::int64_t as_int() const { return static_cast<std::int64_t>(BitsOf(Kind::kInt)); }
  std::uint64_t as_uint() const { return BitsOf(Kind::kUint); }
  // Also for bytes.
  std::string_view string() const {
    return DataOf<std::string>(Is(Kind::kBytes) ? Kind::kBytes : Kind::kString);
  }
  std::span<const Value> items() const { return DataOf<std::vector<Value>>(Kind::kArray); }
  const Timestamp& timestamp() const { return DataOf<Timestamp>(Kind::kTimestamp); }
  std::span<const Field> fields() const;
  const Function& function() const;
  const Capsule& capsule() const;
  const Type& unknown_type() const;
  std::span<const Origin> origins() const;
  // For any number.
  double as_double() const {
    if (Is(Kind::kFloat)) return std::bit_cast<double>(bits_);
    return Is(Kind::kInt) ? static_cast<double>(as_int()) : static_cast<double>(as_uint());
  }
  // For any number: what `InputNumber` was given, else empty.
  std::string_view odd_spelling() const { return data_ ? DataOf<std::string>(kind()) : std::string_view(); }
  // An object's field, or null. Takes logarithmic time.
  const Value* Find(std::string_view key) const;

  // Each changes an object or an array in place, after a shallow copy if another value shares its contents.
  // `Exchange` gives back what was there, or null for a new key, which goes last. Indices must be in range.
  Value Exchange(std::string_view key, Value value);
  Value Exchange(std::size_t index, Value item);
  void Append(Value item);
  void Erase(std::string_view key);
  void Erase(std::size_t index);

  // The text of a secret or an optional secret. Whatever is made from it must be a secret too, unless
  // `holds_secret` is false.
  std::string_view Reveal() const;

  // At any depth: a secret, an optional secret that is one, or an unknown of type `secret`.
  bool holds_secret() const { return Get(kHoldsSecret) != 0; }
  bool holds_unknown() const { return Get(kHoldsUnknown) != 0; }
  std::size_t weight() const { return static_cast<std::size_t>(Get(kWeight)); }

 private:
  struct ObjectData;

  // The parts of `head_`. Bit-fields would be written byte by byte, and the next copy would wait for them.
  struct Part {
    int shift;
    std::uint64_t mask;
  };
  static constexpr Part kKind{0, 0xFF};
  static constexpr Part kHoldsSecret{8, 1};
  static constexpr Part kHoldsUnknown{9, 1};
  static constexpr Part kNumberForm{10, 0xF};
  static constexpr Part kDepth{16, 0xFFFF};  // Like the two flags, not lowered when a member is taken out.
  static constexpr Part kWeight{32, 0xFFFFFFFF};

  std::uint64_t Get(Part part) const { return head_ >> part.shift & part.mask; }
  void Set(Part part, std::uint64_t bits) {
    head_ = (head_ & ~(part.mask << part.shift)) | bits << part.shift;
  }

  Value(Kind kind, std::uint64_t bits) : bits_(bits) { Set(kKind, static_cast<std::uint64_t>(kind)); }
  template <typename Content>
  static Value Text(Kind kind, Content&& bytes);
  void Enclose(const Value& part, std::size_t key_size);
  Value Replace(Value& member, Value replacement);
  template <typename Data>
  Data& Unshared(Kind kind);

  std::uint64_t BitsOf([[maybe_unused]] Kind kind) const {
    assert(Is(kind));
    return bits_;
  }

  template <typename Data>
  const Data& DataOf([[maybe_unused]] Kind kind) const {
    assert(Is(kind));
    return *static_cast<const Data*>(data_.get());
  }

  std::uint64_t head_ = std::uint64_t{kWeightPerValue} << kWeight.shift;
  std::uint64_t bits_ = 0;
  std::shared_ptr<const void> data_;
};
static_assert(sizeof(Value) <= kWeightPerValue, "values are hot: measure before growing them");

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

class World;

// What a function is given.
struct Call {
  std::span<const Value> arguments;
  const World& world;
  std::vector<Surprise>& surprises;
  Budget& budget;  // For work beyond reading the arguments and building the result.
};

// As users know it: "number", "array", `capsule("Target")`. Of an unknown, that of its type.
std::string TypeName(const Value& value);

}  // namespace oxbow::eval
