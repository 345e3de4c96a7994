#include "tools/lsp/json.h"

#include <algorithm>
#include <limits>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::lsp {

using eval::Value;

namespace {

// The codec would read such a byte as U+FFFD, which is wider, and so move every later column in UTF-8.
std::string WithoutInvalidBytes(std::string_view text) {
  std::string valid(text);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (syntax::IsAscii(text[at])) continue;
    const syntax::Character character = syntax::FirstCharacter(text.substr(at));
    if (!character.valid) valid[at] = '?';
    at += character.size - 1U;
  }
  return valid;
}

}  // namespace

Json::Json(std::vector<Json> items) {
  std::vector<Value> values;
  values.reserve(items.size());
  for (Json& item : items) values.push_back(std::move(item.value_));
  value_ = Value::Array(std::move(values));
}

Json Json::ObjectOf(std::span<const Member> members) {
  std::vector<eval::Field> fields;
  for (const auto& [key, member] : members) {
    if (!member.is_null()) fields.push_back({std::string(key), member.value_});
  }
  return Json(Value::Object(std::move(fields)));
}

Json Json::ObjectWithNulls(std::initializer_list<Member> members) {
  std::vector<eval::Field> fields;
  for (const auto& [key, member] : members) fields.push_back({std::string(key), member.value_});
  return Json(Value::Object(std::move(fields)));
}

Json Json::Parse(std::string_view text) {
  try {
    return Json(eval::ParseJson(WithoutInvalidBytes(text), eval::JsonNumbers::kExactIntegers));
  } catch (const eval::Failure& failure) {
    throw ResponseError(ErrorCode::kParseError, failure.what());
  }
}

std::string Json::Dump() const { return eval::ToJson(value_); }

Json Json::operator[](std::string_view key) const { return Has(key) ? Json(*value_.Find(key)) : Json(); }

std::vector<Json> Json::items() const {
  std::vector<Json> items;
  if (!is_array()) return items;
  for (const Value& item : value_.items()) items.push_back(Json(item));
  return items;
}

bool Json::Lists(std::string_view wanted) const {
  return std::ranges::any_of(items(), [&](const Json& item) { return item.text() == wanted; });
}

std::string_view Json::TextOf(std::string_view key) const {
  const Json member = (*this)[key];
  if (!member.is_text())
    throw ResponseError(ErrorCode::kInvalidParams, Compose("`{}` must be a string", key));
  return member.text();
}

std::uint32_t Json::CountOf(std::string_view key) const {
  const Value member = (*this)[key].value_;
  if (!member.is_number() || member.as_double() < 0)
    throw ResponseError(ErrorCode::kInvalidParams, Compose("`{}` must be a number from 0 up", key));
  return static_cast<std::uint32_t>(
      std::min<double>(member.as_double(), std::numeric_limits<std::uint32_t>::max()));
}

}  // namespace oxbow::lsp
