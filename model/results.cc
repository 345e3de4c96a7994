#include "model/results.h"

#include <algorithm>
#include <cmath>

#include "eval/alloy/inference.h"
#include "eval/alloy/print.h"
#include "eval/json/json.h"
#include "model/data_form.h"
#include "model/secrets.h"
#include "syntax/encoding.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::AppendJsonString;
using syntax::NodeKind;
using syntax::NodeRange;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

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
      return std::ranges::all_of(value.fields(), [&](const eval::Field& field) {
        return (notation == Notation::kAlloy || (field.key != kExpressionKey && is_utf8(field.key))) &&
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
const Value* ValueToShow(const Config& config, Assignment attribute, const Secrets& secrets) {
  const Value* value = config.ValueOf(attribute);
  if (value == nullptr || value->Is(Kind::kSecret)) return value;
  return secrets.MayHold(attribute) && !IsWrittenOut(attribute.value()) ? nullptr : value;
}

void FillIn(NodeRef expression, const Value& value, std::vector<syntax::TextEdit>& edits) {
  if (expression.Is(NodeKind::kLiteral) && eval::alloy::IsText(value)) return;
  if (VisitMembers(expression, value,
                   [&](NodeRef item, const Value& member) { FillIn(item, member, edits); }))
    return;
  if (CanSpell(value, Notation::kAlloy)) edits.push_back({expression.range(), eval::alloy::Print(value)});
}

void FillIn(NodeRange statements, const Config& config, const Secrets& secrets,
            std::vector<syntax::TextEdit>& edits) {
  for (const NodeRef statement : statements) {
    if (Block::Fits(statement)) {
      FillIn(Block(statement).statements(), config, secrets, edits);
    } else if (const Value* value = ValueToShow(config, Assignment(statement), secrets)) {
      FillIn(Assignment(statement).value(), *value, edits);
    }
  }
}

void WriteValue(NodeRef expression, const Value* value, std::string& out) {
  if (value != nullptr && CanSpell(*value, Notation::kJson)) {
    out += eval::ToJson(*value);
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
  const auto has_plain_key = [](const eval::Field& field) { return field.key != kExpressionKey; };
  if (value != nullptr && value->Is(Kind::kObject) && std::ranges::all_of(value->fields(), has_plain_key)) {
    const eval::Field* field = value->fields().data();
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
  WriteExpressionObject(has_spelling ? eval::alloy::Print(*value) : std::string(expression.text()), out);
}

NodeRef FirstFile(const Config& config) { return config.documents().front().tree().root(); }

}  // namespace

std::vector<syntax::TextEdit> FillInValues(const Config& config, const Catalog& catalog) {
  std::vector<syntax::TextEdit> edits;
  FillIn(FirstFile(config).children(), config, Secrets(config, catalog), edits);
  return edits;
}

std::string ValuesAsJson(const Config& config, const Catalog& catalog) {
  std::string out;
  const Secrets secrets(config, catalog);
  const auto write = [&](Assignment attribute, std::span<const NodeRef> /*blocks*/) {
    WriteValue(attribute.value(), ValueToShow(config, attribute, secrets), out);
  };
  WriteDataForm(FirstFile(config), write, out);
  return out;
}

}  // namespace oxbow::model
