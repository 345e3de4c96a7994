#include "eval/alloy/placeholders.h"

#include <algorithm>

#include "syntax/templates/markup.h"

namespace oxbow::eval::alloy {
namespace {

bool DependsOnTags(syntax::NodeRef node, const syntax::templates::Markup& markup) {
  using syntax::NodeKind;
  // A list keeps the items of all its branches, so that each is held to the list's type.
  if (node.Is(NodeKind::kArray) && node.first_child()) return markup.HasTag(node.first_token().range());
  if (HasOwn(node, markup.variations) || HasOwn(node, markup.placeholders)) return true;
  const auto is_own_part = [](syntax::NodeRef part) {
    return part.Is(NodeKind::kField) || part.Is(NodeKind::kMember) || part.Is(NodeKind::kCall) ||
           part.Is(NodeKind::kName);
  };
  return (node.Is(NodeKind::kChain) || node.Is(NodeKind::kObject)) &&
         std::ranges::any_of(node.children(), [&](syntax::NodeRef part) {
           return is_own_part(part) && DependsOnTags(part, markup);
         });
}

}  // namespace

std::optional<Unrendered> AsUnrendered(syntax::NodeRef expression) {
  using syntax::NodeKind;
  const syntax::templates::Markup& markup = *expression.tree().markup();
  if (!markup.HasTag(expression.range()) || !DependsOnTags(expression, markup)) return std::nullopt;
  const bool is_string = expression.Is(NodeKind::kLiteral) && IsString(expression.first_token().kind());
  Unrendered unrendered{Value::Unknown(is_string ? Type(Type::Kind::kString) : Type())};
  const bool has_wrapped_parts = expression.Is(NodeKind::kChain) || expression.Is(NodeKind::kObject);
  for (const syntax::NodeRef child : expression.children()) {
    if (!has_wrapped_parts) {
      unrendered.parts.push_back(child);
    } else if (!expression.Is(NodeKind::kChain) || child != expression.first_child()) {
      for (const syntax::NodeRef part : child.children()) unrendered.parts.push_back(part);
    }
  }
  return unrendered;
}

}  // namespace oxbow::eval::alloy
