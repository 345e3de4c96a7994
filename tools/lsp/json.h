// The JSON of messages, over the evaluator's values and codec.
//
// That codec bounds depth and size, and it takes the lone surrogates that editors do send. A stricter
// one would drop the whole message, and the server's copy of a text would then differ from the editor's.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eval/value.h"

namespace oxbow::lsp {

enum class ErrorCode : std::int32_t {
  kParseError = -32700,
  kInvalidRequest = -32600,
  kMethodNotFound = -32601,
  kInvalidParams = -32602,
  kInternalError = -32603,
  kNotInitialized = -32002,
  kRequestFailed = -32803,
};

// Becomes the error of a response.
class ResponseError : public std::runtime_error {
 public:
  ResponseError(ErrorCode kind, const std::string& message) : std::runtime_error(message), code(kind) {}

  ErrorCode code;
};

class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  Json() = default;  // Null.
  // NOLINTBEGIN(google-explicit-constructor): a message is then written as it reads.
  Json(std::same_as<bool> auto truth) : value_(eval::Value::Bool(truth)) {}
  template <std::integral Integer>
    requires(!std::same_as<Integer, bool>)
  Json(Integer number) : value_(eval::Value::Int(static_cast<std::int64_t>(number))) {}
  Json(std::string text) : value_(eval::Value::String(std::move(text))) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(std::vector<Json> items);
  // NOLINTEND(google-explicit-constructor)

  static Json Array(std::initializer_list<Json> items) { return std::vector<Json>(items); }
  // Members that are null are left out.
  static Json Object(std::initializer_list<Member> members) {
    return ObjectOf({members.begin(), members.end()});
  }
  static Json ObjectOf(std::span<const Member> members);

  // For the few objects in which null means something.
  static Json ObjectWithNulls(std::initializer_list<Member> members);

  // Throws `ResponseError`.
  static Json Parse(std::string_view text);
  std::string Dump() const;

  bool is_null() const { return value_.Is(eval::Kind::kNull); }
  bool is_true() const { return value_.Is(eval::Kind::kBool) && value_.as_bool(); }
  bool is_integer() const { return value_.Is(eval::Kind::kInt); }
  bool is_text() const { return value_.Is(eval::Kind::kString); }
  bool is_array() const { return value_.Is(eval::Kind::kArray); }
  bool is_object() const { return value_.Is(eval::Kind::kObject); }

  // These take any value: what is not there is null, or empty.
  bool Has(std::string_view key) const { return is_object() && value_.Find(key) != nullptr; }
  Json operator[](std::string_view key) const;
  std::vector<Json> items() const;
  // Valid for as long as any value that holds this one.
  std::string_view text() const { return is_text() ? value_.string() : std::string_view(); }
  bool Lists(std::string_view wanted) const;

  // These throw `ResponseError` unless the member is there, and of that type.
  std::string_view TextOf(std::string_view key) const;
  std::uint32_t CountOf(std::string_view key) const;  // A larger one becomes the largest.

 private:
  explicit Json(eval::Value value) : value_(std::move(value)) {}

  eval::Value value_;
};

// For a member that is null unless it applies.
inline Json OnlyIf(bool applies, Json value) { return applies ? std::move(value) : Json(); }

}  // namespace oxbow::lsp
