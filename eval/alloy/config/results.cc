#include "eval/alloy/config/results.h"

#include <algorithm>
#include <cmath>

#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/codec/json.h"
#include "syntax/encoding.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::AppendJsonString;
using syntax::NodeKind;
using syntax::NodeRange;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

bool TakesSecrets(const Type& type) {
  const bool is_collection = type.Is(Type::Kind::kList) || type.Is(Type::Kind::kMap);
  return is_collection ? TakesSecrets(type.element())
                       : type.Is(Type::Kind::kSecret) || type.Is(Type::Kind::kOptionalSecret);
}

// What the catalog says of the statements in one block, if anything.
class Schema {
 public:
  explicit Schema(const Catalog& catalog) : catalog_(&catalog) {}

  Schema Inside(Block block) const {
    Schema inner = *this;
    const std::string name = NameOf(block);
    const CatalogEntry* entry = holds_components_ ? catalog_->Find(name) : nullptr;
    const BlockSchema* nested = !holds_components_ && body_ != nullptr ? body_->blocks.Find(name) : nullptr;
    inner.body_ = entry != nullptr ? &entry->body : nested != nullptr ? nested->body : nullptr;
    inner.holds_components_ = inner.body_ != nullptr && inner.body_->open == BodySchema::Open::kConfig;
    return inner;
  }

  bool IsSecret(std::string_view name) const {
    const AttributeSchema* attribute = body_ != nullptr ? body_->attributes.Find(name) : nullptr;
    return attribute != nullptr && TakesSecrets(attribute->type);
  }

 private:
  const Catalog* catalog_;
  const BodySchema* body_ = nullptr;
  bool holds_components_ = true;
};

enum class Notation : bool { kAlloy, kJson };

bool CanSpell(const Value& value, Notation notation) {
  const auto is_utf8 = [](std::string_view text) { return !syntax::DiagnoseInvalidUtf8(text); };
  switch (value.kind()) {
    case Kind::kFloat:
      return std::isfinite(value.as_double());
    case Kind::kString:
      return notation == Notation::kAlloy || is_utf8(value.string());
    case Kind::kArray:
      return std::ranges::all_of(value.items(), [&](const Value& item) { return CanSpell(item, notation); });
    case Kind::kObject:
      return std::ranges::all_of(value.fields(), [&](const Field& field) {
        return (notation == Notation::kAlloy || (field.key != "$expr" && is_utf8(field.key))) &&
               CanSpell(field.value, notation);
      });
    case Kind::kFunction:
    case Kind::kCapsule:
    case Kind::kUnknown:
      return false;
    default:
      return true;
  }
}

// Calls `visit(item, value)` for each item of a list or an object that is written out in `expression`.
template <typename Visit>
bool VisitMembers(NodeRef expression, const Value& value, Visit visit) {
  const auto count = static_cast<std::size_t>(std::ranges::distance(expression.children()));
  const bool is_array = expression.Is(NodeKind::kArray) && value.Is(Kind::kArray);
  if (!is_array &&
      !(expression.Is(NodeKind::kObject) && value.Is(Kind::kObject) && value.fields().size() == count))
    return false;
  std::size_t index = 0;
  for (const NodeRef item : expression.children()) {
    visit(is_array ? item : Assignment(item).value(),
          is_array ? value.items()[index] : value.fields()[index].value);
    ++index;
  }
  return true;
}

// Whether all that `expression` could show stands in the source already.
bool IsWrittenOut(NodeRef expression) {
  const bool is_collection =
      expression.Is(NodeKind::kArray) || expression.Is(NodeKind::kObject) || expression.Is(NodeKind::kField);
  return expression.Is(NodeKind::kLiteral) ||
         (is_collection && std::ranges::all_of(expression.children(), IsWrittenOut));
}

// Null if the attribute is to stay as it is written.
const Value* ValueToShow(const Config& config, Assignment attribute, const Schema& schema) {
  const Value* value = config.ValueOf(attribute);
  if (value == nullptr || value->Is(Kind::kSecret)) return value;
  return schema.IsSecret(attribute.name().text()) && !IsWrittenOut(attribute.value()) ? nullptr : value;
}

void FillIn(NodeRef expression, const Value& value, std::vector<syntax::TextEdit>& edits) {
  if (expression.Is(NodeKind::kLiteral) && IsText(value)) return;
  if (VisitMembers(expression, value,
                   [&](NodeRef item, const Value& member) { FillIn(item, member, edits); }))
    return;
  if (CanSpell(value, Notation::kAlloy)) edits.push_back({expression.range(), Print(value)});
}

void FillIn(NodeRange statements, const Config& config, const Schema& schema,
            std::vector<syntax::TextEdit>& edits) {
  for (const NodeRef statement : statements) {
    if (Block::Fits(statement)) {
      FillIn(Block(statement).statements(), config, schema.Inside(Block(statement)), edits);
    } else if (const Value* value = ValueToShow(config, Assignment(statement), schema)) {
      FillIn(Assignment(statement).value(), *value, edits);
    }
  }
}

void WriteValue(NodeRef expression, const Value* value, std::string& out) {
  if (value != nullptr && CanSpell(*value, Notation::kJson)) {
    out += ToJson(*value);
    return;
  }
  if (value != nullptr && expression.Is(NodeKind::kArray) && value->Is(Kind::kArray)) {
    char separator = '[';
    VisitMembers(expression, *value, [&](NodeRef item, const Value& member) {
      WriteValue(item, &member, out += std::exchange(separator, ','));
    });
    out += ']';
    return;
  }
  const auto has_plain_key = [](const Field& field) { return field.key != "$expr"; };
  if (value != nullptr && value->Is(Kind::kObject) && std::ranges::all_of(value->fields(), has_plain_key)) {
    const Field* field = value->fields().data();
    const auto write_field = [&](NodeRef item, const Value& member) {
      AppendJsonString(field->key, out += field == value->fields().data() ? '{' : ',');
      WriteValue(item, &member, out += ':');
      ++field;
    };
    if (VisitMembers(expression, *value, write_field)) {
      out += '}';
      return;
    }
  }
  const bool has_spelling = value != nullptr && CanSpell(*value, Notation::kAlloy);
  AppendJsonString(has_spelling ? Print(*value) : std::string(expression.text()), out += R"({"$expr":)");
  out += '}';
}

void WriteBody(NodeRange statements, const Config& config, const Schema& schema, std::string& out) {
  out += R"("attributes":{)";
  for (const NodeRef statement : statements) {
    if (!Assignment::Fits(statement)) continue;
    const Assignment attribute(statement);
    AppendJsonString(attribute.name().text(), out += out.ends_with('{') ? "" : ",");
    WriteValue(attribute.value(), ValueToShow(config, attribute, schema), out += ':');
  }
  out += R"(},"blocks":[)";
  for (const NodeRef statement : statements) {
    if (!Block::Fits(statement)) continue;
    const Block block(statement);
    AppendJsonString(NameOf(block), out += out.ends_with('[') ? R"({"name":)" : R"(,{"name":)");
    if (const syntax::TokenRef label = block.header().label)
      AppendJsonString(syntax::alloy::Unquoted(label.text()), out += R"(,"label":)");
    WriteBody(block.statements(), config, schema.Inside(block), out += ',');
    out += '}';
  }
  out += ']';
}

NodeRange TopLevel(const Config& config) { return config.documents().front().tree().root().children(); }

}  // namespace

std::vector<syntax::TextEdit> FillInValues(const Config& config, const Catalog& catalog) {
  std::vector<syntax::TextEdit> edits;
  FillIn(TopLevel(config), config, Schema(catalog), edits);
  return edits;
}

std::string ValuesAsJson(const Config& config, const Catalog& catalog) {
  std::string out = "{";
  WriteBody(TopLevel(config), config, Schema(catalog), out);
  return out + '}';
}

}  // namespace oxbow::eval::alloy
