// The groups of the library's table, one to a file, and what their rows share.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eval/bloblang/call.h"

namespace oxbow::eval::bloblang::library {

using enum Takes;

std::span<const Builtin> MessageRows();
std::span<const Builtin> GeneratorRows();
std::span<const Builtin> ConversionRows();
std::span<const Builtin> NumberRows();
std::span<const Builtin> StringRows();
std::span<const Builtin> EscapingRows();
std::span<const Builtin> PatternRows();
std::span<const Builtin> ArrayRows();
std::span<const Builtin> QueryRows();
std::span<const Builtin> OrderRows();
std::span<const Builtin> ObjectRows();
std::span<const Builtin> ParsingRows();
std::span<const Builtin> EncodingRows();
std::span<const Builtin> TimeRows();

// The rows that a dialect has beyond those of Benthos, and the ones of Benthos that it lacks or replaces.
std::array<std::span<const Builtin>, 2> AdditionsOf(Dialect dialect);
bool Lacks(Dialect dialect, Form form, std::string_view name);
std::span<const Builtin> BentoRows();

constexpr Parameter Optional(std::string_view name, Takes takes) {
  return {name, takes, "", Parameter::Count::kOptional};
}
constexpr Parameter Fixed(Parameter parameter) {
  parameter.must_be_constant = true;
  return parameter;
}
constexpr Parameter AnyNumberOf(std::string_view name, Takes takes) {
  return {name, takes, "", Parameter::Count::kAny};
}

// A row that oxbow knows, but cannot run.
constexpr Builtin Listed(Form form, std::string_view name, std::string_view summary,
                         std::array<Parameter, kMaxParameters> takes = {}) {
  return {.name = name, .form = form, .takes = takes, .summary = summary};
}

// Another name for `row`.
constexpr Builtin Synonym(std::string_view name, Builtin row) {
  row.replacement = std::exchange(row.name, name);
  return row;
}

constexpr Builtin Deprecated(Builtin row) {
  row.is_deprecated = true;
  return row;
}

inline Value StringOf(std::string_view text) { return Value::String(std::string(text)); }
inline Value IntegerOf(std::size_t count) { return Value::Int(static_cast<std::int64_t>(count)); }
inline Value ObjectOf(Field first, Field second) {
  std::vector<Field> fields;
  fields.reserve(2);
  fields.push_back(std::move(first));
  fields.push_back(std::move(second));
  return Value::Object(std::move(fields));
}
inline Value KeyAndValue(const Field& field) {
  return ObjectOf({"key", Value::String(field.key)}, {"value", field.value});
}

// Bytes if the target is bytes, else a string.
inline Value TextLikeTarget(const Call& call, std::string text) {
  return call.target().Is(Kind::kBytes) ? Value::Bytes(std::move(text)) : Value::String(std::move(text));
}

// The code of a row that makes a string from its target's text.
template <std::string (*Convert)(std::string_view)>
Result ConvertText(const Call& call) {
  return Value::String(Convert(call.target().string()));
}

// Gathers an array, and stops as soon as that is over the limit.
class ArrayBuilder {
 public:
  explicit ArrayBuilder(std::size_t expected = 0) { items_.reserve(expected); }

  void Add(Value item) {
    RequireWeight(weight_ += item.weight());
    items_.push_back(std::move(item));
  }
  // The items of an array; any other value as it is.
  void Spread(const Value& value) {
    if (!value.Is(Kind::kArray)) return Add(value);
    for (const Value& item : value.items()) Add(item);
  }
  Value Finish() { return Value::Array(std::move(items_)); }

 private:
  std::vector<Value> items_;
  std::size_t weight_ = 0;
};

}  // namespace oxbow::eval::bloblang::library
