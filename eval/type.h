// What an attribute or a parameter accepts, and what is known of a value that is not.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace oxbow::eval {

class Type {
 public:
  enum class Kind : std::uint8_t {
    kAny,
    kString,
    kBool,
    kNumber,
    kInt,
    kUint,
    kSecret,
    kOptionalSecret,
    kDuration,
    kFunction,
    kList,
    kMap,
    kCapsule,
  };

  // A list or map made this way holds `any`.
  Type(Kind kind = Kind::kAny) : kind_(kind) {}  // NOLINT(google-explicit-constructor): a kind is a type.
  static Type List(Type element);
  static Type Map(Type element);
  static Type Capsule(std::string name);

  // As the catalog and `--as` spell types: `int`, `list(map(string))`, `capsule("Target")`; also
  // `array` and `object`.
  static std::optional<Type> Parse(std::string_view spelling);
  std::string Spelling() const;

  Kind kind() const { return kind_; }
  bool Is(Kind kind) const { return kind_ == kind; }
  // Of a list or a map.
  Type element() const;
  std::string_view capsule_name() const;

  bool operator==(const Type& other) const;

 private:
  struct Detail;

  Kind kind_;
  std::shared_ptr<const Detail> detail_;
};

}  // namespace oxbow::eval
