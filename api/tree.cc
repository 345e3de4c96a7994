#include <oxbow/tree.h>

#include "api/problems.h"
#include "eval/alloy/literals.h"
#include "model/module.h"
#include "syntax/alloy/views.h"
#include "syntax/bloblang/views.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"

namespace oxbow {
namespace {

using syntax::Cast;
using syntax::NodeRef;
using syntax::TokenRef;

std::string AlloyNameOf(NodeRef node) {
  namespace alloy = syntax::alloy;
  if (const auto block = Cast<alloy::Block>(node)) return model::NameOf(*block);
  if (const auto assignment = Cast<alloy::Assignment>(node)) return eval::alloy::KeyOf(assignment->name());
  const auto member = Cast<alloy::Member>(node);
  return member && member->name() ? std::string(member->name().text()) : "";
}

TokenRef BloblangNameOf(NodeRef node) {
  namespace bloblang = syntax::bloblang;
  if (const auto map = Cast<bloblang::Map>(node)) return map->name();
  if (const auto binding = Cast<bloblang::Binding>(node)) return binding->name();
  if (const auto named = Cast<bloblang::Named>(node)) return named->name();
  if (const auto call = Cast<bloblang::Call>(node)) return call->name();
  const auto argument = Cast<bloblang::NamedArgument>(node);
  return argument ? argument->name() : TokenRef();
}

}  // namespace

struct Node::Shared {
  NodeRef At(std::uint32_t id) const { return tree.node(syntax::NodeId{id}); }

  syntax::Tree tree;
  Language language;
  syntax::LineIndex lines;
  std::vector<Problem> problems;
};

std::string_view Node::kind() const { return NameOf(tree_->At(id_).kind()); }

std::string_view Node::text() const { return tree_->At(id_).text(); }

std::size_t Node::offset() const { return tree_->At(id_).range().start; }

int Node::line() const { return static_cast<int>(tree_->At(id_).first_token().line()); }

int Node::column() const {
  return static_cast<int>(tree_->lines.PositionOf(tree_->At(id_).range().start).column);
}

std::string Node::name() const {
  const NodeRef node = tree_->At(id_);
  if (node.Is(syntax::NodeKind::kName)) return std::string(node.text());
  if (tree_->language == Language::kAlloy) return AlloyNameOf(node);
  const TokenRef name = BloblangNameOf(node);
  return !name ? "" : std::string(IsString(name.kind()) ? syntax::Unquoted(name.text()) : name.text());
}

std::string_view Node::label() const {
  const auto block = Cast<syntax::alloy::Block>(tree_->At(id_));
  const TokenRef label = block && tree_->language == Language::kAlloy ? block->header().label : TokenRef();
  return label ? syntax::Unquoted(label.text()) : "";
}

std::vector<Node> Node::children() const {
  std::vector<Node> children;
  for (const NodeRef child : tree_->At(id_).children())
    children.push_back({tree_, static_cast<std::uint32_t>(child.id())});
  return children;
}

std::vector<Token> Node::tokens() const {
  const NodeRef node = tree_->At(id_);
  std::vector<Token> tokens;
  for (TokenRef token = node.first_token();; token = token.next()) {
    const std::uint32_t gap_start = token == tree_->tree.root().first_token() ? 0 : token.previous().end();
    tokens.push_back({NameOf(token.kind()), tree_->tree.source().Slice({gap_start, token.start()}),
                      token.text(), static_cast<int>(token.line())});
    if (token == node.last_token()) return tokens;
  }
}

Tree Tree::Parse(std::string_view text, Language language) {
  const syntax::Source source = SourceOf(text);
  syntax::Diagnostics errors;
  syntax::Tree tree = syntax::Parse(source, InnerLanguage(language), errors);
  const auto root = static_cast<std::uint32_t>(tree.root().id());
  return Tree({std::make_shared<const Node::Shared>(Node::Shared{
                   std::move(tree), language, syntax::LineIndex(source.text()), ProblemsOf(errors, source)}),
               root});
}

const std::vector<Problem>& Tree::problems() const { return root_.tree_->problems; }

}  // namespace oxbow
