#include "check/alloy/rules/setting.h"

#include "eval/text/number.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy {
namespace {

constexpr std::string_view kOutward = "../";

Setting UnknownSetting() { return {.value = Value::Unknown()}; }

bool HoldsAmount(const AttributeSchema& schema) {
  return schema.type.Is(Type::Kind::kDuration) || schema.format == AttributeSchema::Format::kBytesSize;
}

Truth AreSame(const Value& left, const Value& right) {
  if (left.Is(Kind::kArray) && right.Is(Kind::kArray)) {
    Truth same = TruthOf(left.items().size() == right.items().size());
    for (std::size_t index = 0; same != Truth::kNo && index < left.items().size(); ++index)
      same = std::min(same, AreSame(left.items()[index], right.items()[index]));
    return same;
  }
  const std::optional<std::string> text = TextOf(left);
  const std::optional<std::string> other = TextOf(right);
  return text && other ? TruthOf(text == other) : Truth::kUnsure;
}

}  // namespace

Setting Setting::Default() const {
  // Where only the reference pages give a default, the code applies it after it has validated.
  return {nullptr, schema, schema->default_is_documented ? Value() : schema->default_value};
}

Truth Setting::IsSet() const {
  switch (value.kind()) {
    case Kind::kUnknown:
      return Truth::kUnsure;
    case Kind::kNull:
      return Truth::kNo;
    case Kind::kBool:
      return TruthOf(value.as_bool());
    case Kind::kString:
      if (is_attribute() && HoldsAmount(*schema)) return TruthOf(Amount({}) != 0);
      if (value.string().empty()) return Truth::kNo;
      // A placeholder may be filled in with nothing.
      return value.string().ends_with('}') && !IsFinalText(value.string().substr(0, 3)) ? Truth::kUnsure
                                                                                        : Truth::kYes;
    case Kind::kSecret:
    case Kind::kOptionalSecret:
      return TruthOf(!value.Reveal().empty());
    case Kind::kArray:
      return TruthOf(!value.items().empty());
    case Kind::kObject:
      return TruthOf(!value.fields().empty());
    default:
      return TruthOf(!value.is_number() || value.as_double() != 0 ||
                     (is_attribute() && schema->type.Is(Type::Kind::kString) && !HoldsAmount(*schema)));
  }
}

Truth Setting::IsWritten() const {
  return is_known() ? TruthOf(statement != nullptr && !value.Is(Kind::kNull)) : Truth::kUnsure;
}

Truth Setting::IsChanged() const {
  if (!is_attribute() || schema->default_value.Is(Kind::kNull)) return IsSet();
  if (statement == nullptr) return Truth::kNo;
  if (!HoldsAmount(*schema)) return Not(AreSame(value, schema->default_value));
  const std::optional<double> amount = Amount({});
  return amount ? TruthOf(amount != Setting{nullptr, schema, schema->default_value}.Amount({}))
                : Truth::kUnsure;
}

std::optional<double> Setting::Amount(RuleField::View view) const {
  if (value.Is(Kind::kNull)) return 0;
  if (view != RuleField::View::kLength || !is_attribute()) {
    if (value.is_number()) return value.as_double();
    return value.Is(Kind::kString) ? catalog::AmountOf(value.string()) : std::nullopt;
  }
  if (value.Is(Kind::kArray)) return static_cast<double>(value.items().size());
  if (value.Is(Kind::kObject)) return static_cast<double>(value.fields().size());
  const std::optional<std::string> text = TextOf(value);
  return text ? std::optional(static_cast<double>(text->size())) : std::nullopt;
}

Setting Site::Read(std::string_view path) const {
  const std::size_t slash = path.find('/');
  if (slash == std::string_view::npos) return ReadHere(path);
  if (!path.starts_with(kOutward)) return ReadWithin(path.substr(0, slash), path.substr(slash + 1));
  if (body_.outer == nullptr) return UnknownSetting();
  const Site outer(*body_.outer, faulty_);
  return outer.is_sound() ? outer.Read(path.substr(kOutward.size())) : UnknownSetting();
}

bool Site::MayHave(std::string_view path) const {
  return path.front() == '.' || path.front() == '@' ||
         std::ranges::any_of(body_.statements, [&](const Statement& statement) {
           // A group's name starts those of its blocks, and a block's name starts a path.
           const std::size_t size = std::min(path.size(), statement.name.size());
           return statement.name.front() == path.front() &&
                  statement.name.substr(0, size) == path.substr(0, size);
         });
}

Body Site::Enter(const Statement& block, const BlockSchema& schema) const {
  return {body_.entity, body_.entry, &body_, schema.name, block.node, *schema.body, block.body};
}

Setting Site::ReadHere(std::string_view name) const {
  const Statement* written = body_.Find(name);
  if (written != nullptr && written->attribute != nullptr)
    return {written, written->attribute, written->value.value_or(Value::Unknown())};
  if (const AttributeSchema* schema = body_.schema.attributes.Find(name))
    return Setting{.schema = schema}.Default();
  if (name == "@label") {
    const syntax::TokenRef label = Block(body_.node).header().label;
    return {.value = Value::String(std::string(label ? syntax::alloy::Unquoted(label.text()) : ""))};
  }
  const bool is_block = body_.schema.blocks.Find(name) != nullptr;
  if (!is_block &&
      std::ranges::find(body_.schema.blocks, name, &BlockSchema::enum_group) == body_.schema.blocks.end())
    return UnknownSetting();
  const auto is_member = [&](const Statement& statement) {
    return statement.block != nullptr && (is_block ? statement.name : statement.block->enum_group) == name;
  };
  const auto first = std::ranges::find_if(body_.statements, is_member);
  return {first != body_.statements.end() ? &*first : nullptr, nullptr,
          Value::Int(std::ranges::count_if(body_.statements, is_member))};
}

Setting Site::ReadWithin(std::string_view block, std::string_view path) const {
  const BlockSchema* schema = body_.schema.blocks.Find(block);
  const Statement* statement = body_.Find(block);
  if (schema == nullptr) return UnknownSetting();
  if (statement != nullptr) {
    const Body body = Enter(*statement, *schema);
    const Site inner(body, faulty_);
    return inner.is_sound() ? inner.Read(path) : UnknownSetting();
  }
  // The catalog's defaults are those of a block that is written out. One that is left out may have them, or
  // none.
  const Body nothing{body_.entity, body_.entry, &body_, schema->name, body_.node, *schema->body, {}};
  Setting setting = Site(nothing, faulty_).Read(path);
  if (setting.IsSet() != Truth::kNo) setting.value = Value::Unknown();
  return setting;
}

bool IsFinalText(std::string_view text) {
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    // `${1}` is a group of a regular expression.
    if (rest.starts_with("{{") ||
        (rest.starts_with("${") && rest.size() > 2 && !syntax::IsAsciiDigit(rest[2])))
      return false;
    // Documentation writes `<HOST>`, and a pattern `(?P<name>`.
    if (rest.front() != '<' || (at > 0 && (text[at - 1] == '?' || text[at - 1] == 'P'))) continue;
    const auto end = std::find_if(rest.begin() + 1, rest.end(),
                                  [](char byte) { return byte != '-' && !syntax::IsAsciiWordByte(byte); });
    if (end - rest.begin() > 2 && end != rest.end() && *end == '>') return false;
  }
  return true;
}

std::optional<std::string> TextOf(const Value& value) {
  if (value.Is(Kind::kNull)) return "";
  if (value.Is(Kind::kBool)) return value.as_bool() ? "true" : "false";
  if (value.is_number()) return eval::PlainDecimal(value);
  if (value.Is(Kind::kString) && IsFinalText(value.string())) return std::string(value.string());
  return std::nullopt;
}

}  // namespace oxbow::check::alloy
