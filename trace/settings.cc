#include "trace/settings.h"

#include <algorithm>

#include "catalog/catalog.h"
#include "eval/alloy/assign.h"
#include "eval/regex/regex.h"
#include "eval/text/byte_size.h"
#include "eval/time/duration.h"
#include "model/statement.h"
#include "syntax/compose.h"
#include "trace/stage.h"
#include "trace/unknowns.h"

namespace oxbow::trace {
namespace {

using eval::Kind;
using eval::Value;

Value Converted(const Value& value, eval::Type::Kind type) {
  std::vector<eval::Surprise> surprises;
  return value.Is(Kind::kNull) ? value : eval::alloy::Assign(value, type, surprises);
}

std::string AsText(const Value& value) {
  return value.Is(Kind::kNull) ? "" : std::string(Converted(value, eval::Type::Kind::kString).string());
}

double AsNumber(const Value& value) {
  return value.Is(Kind::kNull) ? 0 : Converted(value, eval::Type::Kind::kNumber).as_double();
}

std::int64_t WholeBytes(double bytes) { return static_cast<std::int64_t>(std::clamp(bytes, -9e18, 9e18)); }

}  // namespace

const Value* Settings::Known(std::string_view name) const {
  const model::Statement* attribute = block_->Find(name);
  if (attribute == nullptr) return nullptr;
  if (!attribute->value || attribute->value->holds_unknown())
    throw Undecided(WhyUnknown(*attribute, *context_.instance, *context_.world));
  return &*attribute->value;
}

std::string Settings::Text(std::string_view name, std::string_view otherwise) const {
  const Value* value = Known(name);
  return value != nullptr ? AsText(*value) : std::string(otherwise);
}

bool Settings::Flag(std::string_view name, bool otherwise) const {
  const Value* value = Known(name);
  return value != nullptr ? value->Is(Kind::kBool) && value->as_bool() : otherwise;
}

std::uint64_t Settings::Count(std::string_view name, std::uint64_t otherwise) const {
  const Value* value = Known(name);
  if (value == nullptr) return otherwise;
  if (AsNumber(*value) < 1) return 0;
  const Value count = Converted(*value, eval::Type::Kind::kUint);
  return count.Is(Kind::kUint) ? count.as_uint() : static_cast<std::uint64_t>(count.as_int());
}

double Settings::Number(std::string_view name) const {
  const Value* value = Known(name);
  return value != nullptr ? AsNumber(*value) : 0;
}

std::int64_t Settings::Nanoseconds(std::string_view name) const {
  const Value* value = Known(name);
  if (value == nullptr || value->Is(Kind::kNull)) return 0;
  return eval::ParseDuration(Converted(*value, eval::Type::Kind::kDuration).string()).nanoseconds;
}

std::int64_t Settings::Size(std::string_view name) const {
  const Value* value = Known(name);
  if (value == nullptr) return 0;
  if (value->is_number()) return WholeBytes(value->as_double());
  const eval::ByteSize size = eval::ParseByteSize(AsText(*value));
  if (!size.flaw.empty()) Refuse(Compose("`{}` is not a size", name));
  return WholeBytes(size.bytes);
}

std::vector<std::string> Settings::Texts(std::string_view name) const {
  const Value* value = Known(name);
  std::vector<std::string> texts;
  if (value == nullptr || value->Is(Kind::kNull)) return texts;
  if (!value->Is(Kind::kArray)) Refuse(Compose("`{}` is not a list", name));
  std::ranges::transform(value->items(), std::back_inserter(texts), AsText);
  return texts;
}

Labels Settings::Map(std::string_view name) const {
  const Value* value = Known(name);
  Labels map;
  if (value == nullptr || value->Is(Kind::kNull)) return map;
  if (!value->Is(Kind::kObject)) Refuse(Compose("`{}` is not an object", name));
  for (const eval::Field& field : value->fields()) map[field.key] = AsText(field.value);
  return map;
}

Labels Settings::Renamings(std::string_view name) const {
  Labels map = Map(name);
  for (auto& [key, value] : map) {
    if (value.empty()) value = key;
  }
  return map;
}

std::shared_ptr<const eval::Regex> Settings::Pattern(std::string_view name) const {
  const std::string text = Text(name);
  return text.empty() ? nullptr : std::make_shared<const eval::Regex>(text);
}

std::vector<Settings> Settings::Blocks(std::string_view name) const {
  std::vector<Settings> blocks;
  for (const model::Statement& statement : block_->body) {
    if (statement.is_block() && statement.name == name) blocks.emplace_back(statement, context_);
  }
  return blocks;
}

std::string Settings::NeededText(std::string_view name, std::string_view otherwise) const {
  std::string text = Text(name, otherwise);
  if (text.empty()) Refuse(Compose("`{}` is empty", name));
  return text;
}

std::shared_ptr<const eval::Regex> Settings::NeededPattern(std::string_view name) const {
  return std::make_shared<const eval::Regex>(NeededText(name));
}

bool Settings::IsBefore(int minor) const {
  return !context_.catalog->releases().Overlaps(*catalog::Releases::Parse(Compose("1.{}..", minor)));
}

void Settings::Refuse(std::string_view reason) {
  throw Undecided(Compose("Alloy would not load this: {}", reason));
}

}  // namespace oxbow::trace
