#include "eval/type.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "eval/limits.h"

namespace oxbow::eval {
namespace {

constexpr std::string_view kNames[] = {"any",    "string",          "bool",     "number",   "int",  "uint",
                                       "secret", "optional_secret", "duration", "function", "list", "map",
                                       "capsule"};

// What stands between `before` and `after`, if they enclose `text`.
std::optional<std::string_view> Inside(std::string_view text, std::string_view before,
                                       std::string_view after) {
  if (text.size() < before.size() + after.size() || !text.starts_with(before) || !text.ends_with(after))
    return std::nullopt;
  return text.substr(before.size(), text.size() - before.size() - after.size());
}

std::optional<Type> ParseAtDepth(std::string_view spelling, int depth) {
  if (depth > kMaxDepth) return std::nullopt;
  if (spelling == "array") return Type(Type::Kind::kList);
  if (spelling == "object") return Type(Type::Kind::kMap);
  if (const auto name = Inside(spelling, "capsule(\"", "\")")) return Type::Capsule(std::string(*name));
  for (const auto& [opening, make] : {std::pair("list(", &Type::List), std::pair("map(", &Type::Map)}) {
    if (const auto inner = Inside(spelling, opening, ")")) {
      const std::optional<Type> element = ParseAtDepth(*inner, depth + 1);
      return element ? std::optional(make(*element)) : std::nullopt;
    }
  }
  const auto kind = static_cast<Type::Kind>(std::ranges::find(kNames, spelling) - std::begin(kNames));
  return kind < Type::Kind::kList ? std::optional(Type(kind)) : std::nullopt;
}

}  // namespace

struct Type::Detail {
  Type element;
  std::string capsule_name;
};

Type Type::List(Type element) {
  Type type(Kind::kList);
  type.detail_ = std::make_shared<const Detail>(Detail{std::move(element), {}});
  return type;
}

Type Type::Map(Type element) {
  Type type = List(std::move(element));
  type.kind_ = Kind::kMap;
  return type;
}

Type Type::Capsule(std::string name) {
  Type type(Kind::kCapsule);
  type.detail_ = std::make_shared<const Detail>(Detail{{}, std::move(name)});
  return type;
}

std::optional<Type> Type::Parse(std::string_view spelling) { return ParseAtDepth(spelling, 0); }

std::string Type::Spelling() const {
  std::string name(kNames[static_cast<std::size_t>(kind_)]);
  if (Is(Kind::kCapsule)) return name.append("(\"").append(capsule_name()).append("\")");
  return Is(Kind::kList) || Is(Kind::kMap) ? name + '(' + element().Spelling() + ')' : name;
}

Type Type::element() const { return detail_ ? detail_->element : Type(); }

std::string_view Type::capsule_name() const { return detail_ ? std::string_view(detail_->capsule_name) : ""; }

bool Type::operator==(const Type& other) const {
  if (kind_ != other.kind_) return false;
  return detail_ == other.detail_ || (capsule_name() == other.capsule_name() && element() == other.element());
}

}  // namespace oxbow::eval
