// Typed reading of a catalog's JSON, with errors that give the path of keys. Internal to the catalog.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"

namespace oxbow::catalog {

// A value and how it was reached. The path is spelled only for an error, so a place refers to its parent
// and must not outlive it. A null counts as absent. Every mismatch throws `CatalogError`.
class JsonPlace {
 public:
  explicit JsonPlace(const eval::Value& document) : value_(&document) {}

  JsonPlace operator[](std::string_view key) const;
  // `field` is one of `Fields()`.
  JsonPlace operator[](const eval::Field& field) const { return {&field.value, this, field.key}; }

  bool present() const { return value_ != nullptr && !value_->Is(eval::Kind::kNull); }
  std::string_view key() const { return key_; }
  eval::Value value() const { return present() ? *value_ : eval::Value(); }

  // What is absent reads as false or empty.
  bool Flag() const;
  std::string Text() const;
  std::vector<std::string> Texts() const;
  std::span<const eval::Field> Fields() const;

  std::string_view RequiredText() const;

  // `spellings` are in the order of the enumerators. An empty one cannot be written.
  template <typename Enum>
  Enum Choice(std::span<const std::string_view> spellings, Enum if_absent) const {
    return present() ? static_cast<Enum>(IndexAmong(spellings)) : if_absent;
  }

  [[noreturn]] void Fail(std::string_view problem) const;

 private:
  JsonPlace(const eval::Value* value, const JsonPlace* parent, std::string_view key)
      : value_(value), parent_(parent), key_(key) {}

  // False if absent.
  bool Holds(eval::Kind kind, std::string_view description) const;
  std::size_t IndexAmong(std::span<const std::string_view> spellings) const;
  std::string Path() const;

  const eval::Value* value_;
  const JsonPlace* parent_ = nullptr;
  std::string_view key_;
};

}  // namespace oxbow::catalog
