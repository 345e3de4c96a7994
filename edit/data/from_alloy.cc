#include "edit/data/from_alloy.h"

#include <set>

#include "edit/literal.h"
#include "edit/selection.h"
#include "eval/alloy/print.h"
#include "model/data_form.h"
#include "syntax/encoding.h"
#include "syntax/quoting.h"
#include "syntax/templates/markup.h"

namespace oxbow::edit {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;

bool HasPlainKeys(NodeRef object) {
  std::set<std::string> seen;
  for (const NodeRef field : object.children()) {
    std::string key = NameOfItem(field);
    const bool is_escaped = syntax::alloy::Assignment(field).name().Is(syntax::TokenKind::kString) &&
                            key.find('\\') != std::string::npos;
    if (is_escaped || key == model::kExpressionKey || !SpellKey(key) || !seen.insert(std::move(key)).second)
      return false;
  }
  return true;
}

bool WriteLiteral(NodeRef expression, std::string& out) {
  const std::optional<eval::Value> value = LiteralValue(expression);
  if (!value) return false;
  if (value->Is(eval::Kind::kString)) {
    if (syntax::DiagnoseInvalidUtf8(value->string())) return false;
    syntax::AppendJsonString(value->string(), out);
    return true;
  }
  // Alloy takes too long an integer for a float, whose digits differ.
  if (value->Is(eval::Kind::kFloat) && expression.last_token().Is(syntax::TokenKind::kInteger)) return false;
  out += eval::alloy::Print(*value);
  return true;
}

void WriteData(NodeRef expression, std::string& out) {
  const bool is_array = expression.Is(NodeKind::kArray);
  if (syntax::templates::HasTag(expression) ||
      (!is_array && !(expression.Is(NodeKind::kObject) && HasPlainKeys(expression)))) {
    if (!WriteLiteral(expression, out)) model::WriteExpressionObject(expression.text(), out);
    return;
  }
  out += is_array ? '[' : '{';
  for (const NodeRef item : expression.children()) {
    if (item != expression.first_child()) out += ',';
    if (!is_array) syntax::AppendJsonString(NameOfItem(item), out);
    WriteData(is_array ? item : Assignment(item).value(), out += is_array ? "" : ":");
  }
  out += is_array ? ']' : '}';
}

}  // namespace

std::optional<std::string> ToDataForm(NodeRef node, syntax::Diagnostics& diagnostics) {
  std::string out;
  if (!node.Is(NodeKind::kFile) && !node.Is(NodeKind::kBlock)) {
    WriteData(node, out);
    return out;
  }
  const syntax::templates::Markup* markup = node.tree().markup();
  if (const auto tags =
          markup != nullptr
              ? markup->variations.In(node.Is(NodeKind::kFile) ? syntax::Range{0, UINT32_MAX} : node.range())
              : std::span<const syntax::Range>();
      !tags.empty()) {
    diagnostics.Add(syntax::Diagnostic(syntax::Code::kDataForm, tags.front(),
                                       "JSON cannot represent this part of a template")
                        .Help("select a single value, or leave out `--json`"));
    return std::nullopt;
  }
  std::set<std::pair<syntax::NodeId, std::string_view>> seen;
  bool repeats = false;
  const auto write = [&](Assignment attribute, std::span<const NodeRef> blocks) {
    WriteData(attribute.value(), out);
    if (seen.emplace((blocks.empty() ? node : blocks.back()).id(), attribute.name().text()).second) return;
    repeats = true;
    diagnostics.Add(syntax::Diagnostic(
                        syntax::Code::kDuplicate, attribute.name().range(),
                        syntax::Cite(attribute.name().text()) + " is set twice, and JSON can hold only one")
                        .Help("remove the other"));
  };
  model::WriteDataForm(node, write, out);
  return repeats ? std::nullopt : std::optional(out);
}

}  // namespace oxbow::edit
