#include "edit/diff/meaning.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "edit/literal.h"
#include "eval/alloy/library/library.h"
#include "eval/alloy/literals.h"
#include "eval/alloy/print.h"
#include "eval/time/duration.h"
#include "model/addresses.h"
#include "model/reference.h"
#include "syntax/compose.h"

namespace oxbow::edit::diff {
namespace {

using eval::Kind;
using eval::Type;
using eval::Value;
using model::Statement;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;

constexpr double kLargestExact = 9007199254740992.0;

// With its size first, so that no text can run into the next.
std::string Framed(std::string_view text) { return Compose("{}:{}", text.size(), text); }

Type ElementOf(const Type& type) {
  return type.Is(Type::Kind::kList) || type.Is(Type::Kind::kMap) ? type.element() : Type();
}

std::string MeaningOfFields(const std::map<std::string, std::string>& fields) {
  std::string meaning = "{";
  for (const auto& [key, value] : fields) meaning += Framed(key) + Framed(value);
  return meaning + '}';
}

// A number and a unit, if that is a whole number of bytes. `KB` and its kin are left as written, as they may
// be decimal.
std::optional<std::uint64_t> BytesIn(std::string_view size) {
  constexpr std::string_view kUnits[] = {"B", "KiB", "MiB", "GiB", "TiB"};
  constexpr double kBytesPerKiB = 1024;
  const std::size_t digits = std::min(size.find_first_not_of("0123456789."), size.size());
  const auto* unit = std::ranges::find(kUnits, size.substr(digits));
  const std::string_view number = size.substr(0, digits);
  const std::size_t point = std::min(number.find('.'), digits);
  if (unit == std::end(kUnits) || point == 0 || std::ranges::count(number, '.') > 1) return std::nullopt;
  double bytes = 0;
  for (const char digit : number) {
    if (digit != '.') bytes = (bytes * 10) + (digit - '0');
  }
  bytes *= std::pow(kBytesPerKiB, static_cast<double>(unit - std::begin(kUnits)));
  if (bytes >= kLargestExact) return std::nullopt;
  const double divisor = std::pow(10.0, static_cast<double>(digits - std::min(point + 1, digits)));
  if (std::fmod(bytes, divisor) != 0) return std::nullopt;
  return static_cast<std::uint64_t>(bytes / divisor);
}

std::string MeaningOfValue(const Value& value, const Type& type) {
  if (value.Is(Kind::kArray)) {
    std::string meaning = "[";
    for (const Value& item : value.items()) meaning += Framed(MeaningOfValue(item, ElementOf(type)));
    return meaning + ']';
  }
  if (value.Is(Kind::kObject)) {
    std::map<std::string, std::string> fields;
    for (const eval::Field& field : value.fields())
      fields[field.key] = MeaningOfValue(field.value, ElementOf(type));
    return MeaningOfFields(fields);
  }
  const bool is_numeric =
      type.Is(Type::Kind::kNumber) || type.Is(Type::Kind::kInt) || type.Is(Type::Kind::kUint);
  if (is_numeric && value.is_number() && std::abs(value.as_double()) < kLargestExact)
    return eval::alloy::Print(Value::Float(value.as_double()));
  if (type.Is(Type::Kind::kDuration) && value.Is(Kind::kString)) {
    try {
      const eval::Duration duration = eval::ParseDuration(value.string());
      if (!duration.uses_days) return eval::FormatDuration(duration.nanoseconds);
    } catch (const eval::Failure&) {
      return eval::alloy::Print(value);
    }
  }
  return eval::alloy::Print(value);
}

class Expressions {
 public:
  Expressions(const model::Module& module, const Relabelling& labels) : module_(module), labels_(labels) {}

  std::string MeaningOfAttribute(const Statement& statement) const {
    const NodeRef expression = Assignment(statement.node).value();
    const Value* value = statement.value ? &*statement.value : nullptr;
    const catalog::AttributeSchema* schema = statement.attribute;
    if (schema == nullptr) return MeaningOf(expression, value, {});
    if (schema->format == catalog::AttributeSchema::Format::kBytesSize && value != nullptr &&
        value->Is(Kind::kString) && IsConstant(expression)) {
      if (const std::optional<std::uint64_t> bytes = BytesIn(value->string()))
        return Compose("{} bytes", *bytes);
    }
    return MeaningOf(expression, value, schema->type);
  }

 private:
  // `value` is that of the expression, or null.
  std::string MeaningOf(NodeRef expression, const Value* value, const Type& type) const {
    if (value != nullptr && !value->holds_unknown() && !value->holds_secret() && IsConstant(expression))
      return MeaningOfValue(*value, type);
    switch (expression.kind()) {
      case NodeKind::kGroup:
        return MeaningOf(expression.first_child(), value, type);
      case NodeKind::kLiteral:
        if (const std::optional<Value> literal = LiteralValue(expression))
          return MeaningOfValue(*literal, type);
        break;
      case NodeKind::kArray:
      case NodeKind::kObject:
        return MeaningOfCollection(expression, ElementOf(type));
      case NodeKind::kName:
        return MeaningOfChain(model::Reference::From(expression, {}, module_));
      case NodeKind::kChain:
        if (expression.first_child().Is(NodeKind::kName))
          return MeaningOfChain(model::Reference::From(expression.first_child(), expression, module_));
        break;
      default:
        break;
    }
    return MeaningOfTokens(expression);
  }

  // `module_path`, for one, has a value here, but need not have it on a collector.
  bool IsConstant(NodeRef expression) const {
    bool is_constant = !expression.Is(NodeKind::kName);
    model::ForEachReference(expression, module_, [&](const model::Reference& reference) {
      is_constant = is_constant && IsOfLibrary(reference);
    });
    return is_constant;
  }

  static bool IsOfLibrary(const model::Reference& reference) {
    const std::string_view name = reference.name.text();
    return reference.target == nullptr && eval::alloy::IsLibraryName(name) && !reference.IsHidden(name);
  }

  std::string MeaningOfCollection(NodeRef collection, const Type& element) const {
    std::string items = "[";
    std::map<std::string, std::string> fields;
    for (const NodeRef item : collection.children()) {
      if (!item.Is(NodeKind::kField)) {
        items += Framed(MeaningOf(item, nullptr, element));
      } else {
        fields[eval::alloy::KeyOf(Assignment(item).name())] =
            MeaningOf(Assignment(item).value(), nullptr, element);
      }
    }
    return collection.Is(NodeKind::kArray) ? items + ']' : MeaningOfFields(fields);
  }

  std::string MeaningOfChain(const model::Reference& reference) const {
    std::string meaning(reference.name.text());
    if (reference.target != nullptr) meaning = '&' + labels_.IdOf(*reference.target);
    const eval::alloy::Builtin* builtin =
        IsOfLibrary(reference) ? eval::alloy::FindBuiltin(meaning) : nullptr;
    if (builtin != nullptr && !reference.IsHidden(builtin->space())) meaning = builtin->name;
    for (NodeRef suffix = reference.after_id(); suffix; suffix = suffix.next_sibling()) {
      meaning += syntax::alloy::Member::Fits(suffix)
                     ? Compose(".{}", syntax::alloy::Member(suffix).name().text())
                     : MeaningOfTokens(suffix);
    }
    return meaning;
  }

  // Its own tokens but commas, with its children's meanings between them.
  std::string MeaningOfTokens(NodeRef node) const {
    std::string meaning = "<";
    NodeRef child = node.first_child();
    for (syntax::TokenRef token = node.first_token(); token <= node.last_token(); token = token.next()) {
      if (child && token == child.first_token()) {
        meaning += Framed(MeaningOf(child, nullptr, {}));
        token = child.last_token();
        child = child.next_sibling();
      } else if (!token.Is(syntax::TokenKind::kComma)) {
        meaning += '\'' + Framed(token.text());
      }
    }
    return meaning + '>';
  }

  const model::Module& module_;
  const Relabelling& labels_;
};

void Seal(Part& block) {
  std::ranges::stable_sort(block.parts, {}, &Part::sequence);
  for (const Part& part : block.parts) block.content += Framed(part.title) + Framed(part.content);
}

void AddStatements(std::span<const Statement> body, const Expressions& expressions, Part& block) {
  std::vector<std::string> steps = model::StepsInto(body);
  for (std::size_t index = 0; index < body.size(); ++index) {
    const Statement& statement = body[index];
    Part& part = block.parts.emplace_back(
        Part{.step = std::move(steps[index]), .node = statement.node, .file = block.file});
    if (!statement.is_block()) {
      part.title = part.sequence = Compose("={}", statement.name);
      part.content = expressions.MeaningOfAttribute(statement);
      continue;
    }
    part.title = model::IdOf(syntax::alloy::Block(statement.node));
    // Of blocks that the catalog lacks, any order may matter.
    if (const catalog::BlockSchema* schema = statement.block)
      part.sequence = schema->enum_group.empty() ? schema->name : schema->enum_group;
    AddStatements(statement.body, expressions, part);
    Seal(part);
  }
}

}  // namespace

const std::string& Relabelling::LabelOf(const model::Entity& entity) const {
  const auto found = labels_.find(&entity);
  return found != labels_.end() ? found->second : entity.label;
}

std::string Relabelling::NameOf(const model::Entity& entity) const {
  if (entity.definition == nullptr) return entity.name;
  return LabelOf(*entity.definition) + entity.name.substr(entity.definition->label.size());
}

std::string Relabelling::IdOf(const model::Entity& entity) const {
  return entity.label.empty() ? NameOf(entity) : Compose("{}.{}", NameOf(entity), LabelOf(entity));
}

Part PartOf(const model::Component& general, const Relabelling& labels) {
  const model::Entity& entity = *general.entity;
  // `a.b { }` is not `a "b" { }`.
  const std::string title = labels.IdOf(entity) + (entity.label.empty() ? "" : "\"");
  // Such a block is of some component's body, as a stage is, and there its place may matter.
  const bool is_nested = general.entry == nullptr && entity.label.empty();
  Part block{.title = title,
             .sequence = is_nested ? "" : title,
             .step = entity.id,
             .node = entity.node,
             .file = entity.document};
  AddStatements(general.block.body, Expressions(*entity.module, labels), block);
  if (entity.body) {
    const auto found = std::ranges::find(block.parts, entity.body_block(), &Part::node);
    Part& holder = found != block.parts.end() ? *found : block;
    Part module = PartOf(*general.bodies.front(), labels);
    holder.parts = std::move(module.parts);
    if (&holder != &block) holder.content = std::move(module.content);
  }
  Seal(block);
  return block;
}

Part PartOf(const model::Instance& general, const Relabelling& labels) {
  Part module;
  AddStatements(general.attributes, Expressions(general.module, labels), module);
  for (std::size_t index = 0; index < module.parts.size(); ++index)
    module.parts[index].file = general.module.attributes[index].document;
  for (const model::Component& component : general.components)
    module.parts.push_back(PartOf(component, labels));
  Seal(module);
  return module;
}

}  // namespace oxbow::edit::diff
