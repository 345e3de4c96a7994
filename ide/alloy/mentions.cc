#include "ide/alloy/mentions.h"

#include <utility>

#include "ide/cursor.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// More than any component's name, label and export have together.
constexpr std::size_t kMostParts = 16;

class MentionFinder {
 public:
  explicit MentionFinder(std::optional<std::uint32_t> near) : near_(near) {}

  std::vector<Mention> Run(NodeRef parent, const Body& body) {
    InStatements(parent, body);
    return std::move(found_);
  }

 private:
  Mention& Add(syntax::Range range, Role role) {
    return found_.emplace_back(
        Mention{.range = range, .role = role, .attribute = attribute_, .schema = schema_});
  }

  static Mention& Spell(Mention& mention, const Entity* entity) {
    mention.entity = entity;
    mention.spells_entity = entity != nullptr;
    return mention;
  }

  void InStatements(NodeRef parent, const Body& body) {
    for (const NodeRef statement : parent.children()) {
      if (near_ && !Touches(statement.range(), *near_)) continue;
      if (Block::Fits(statement)) InBlock(Block(statement), body);
      if (Assignment::Fits(statement)) InAttribute(Assignment(statement), body);
    }
  }

  void InBlock(Block block, const Body& body) {
    const Block::Header header = block.header();
    const Body inner = body.Inside(block);
    if (body.holds_components) {
      InComponentName(header.first_part, header.last_part, inner.component, inner.entity);
    } else {
      Mention& name = Add(header.first_part.RangeThrough(header.last_part), Role::kBlock);
      name.component = body.component;
      if (body.schema != nullptr) name.block = body.schema->blocks.Find(model::NameOf(block));
    }
    if (header.label && body.holds_components) {
      Mention& label = Spell(Add(ContentOf(header.label), Role::kLabel), inner.entity);
      label.component = inner.component;
      label.defines = true;
    }
    InStatements(block.node(), inner);
  }

  // `named` is the block whose name it is.
  void InComponentName(TokenRef first, TokenRef last, const Component& component, const Entity* named) {
    if (component.definition != nullptr && component.definition->role == Entity::Role::kImport) {
      Spell(Add(first.range(), Role::kNamespace), component.definition);
      if (first == last) return;
      first = first.next().next();
    }
    Mention& name = Spell(Add(first.RangeThrough(last), Role::kComponent), component.declare);
    name.component = component;
    if (component.declare == nullptr) name.entity = named;
  }

  void InAttribute(Assignment attribute, const Body& body) {
    const TokenRef name = attribute.name();
    attribute_ = attribute.node();
    schema_ = body.AttributeNamed(name.text());
    Spell(Add(name.range(), Role::kAttribute), body.ArgumentNamed(name.text())).component = body.component;

    const NodeRef value = attribute.value();
    const bool names_variable = name.text() == "var" && schema_ != nullptr && body.entity != nullptr &&
                                body.entity->body && body.entity->body->variable;
    if (names_variable && value && value.Is(NodeKind::kLiteral)) {
      Spell(Add(ContentOf(value.first_token()), Role::kVariable), body.entity).defines = true;
    } else if (value) {
      InExpression(value, body);
    }
    attribute_ = {};
    schema_ = nullptr;
  }

  void InExpression(NodeRef node, const Body& body) {
    if (node.Is(NodeKind::kName)) InDottedName(node.first_token(), body);
    if (node.Is(NodeKind::kField) && node.first_token().Is(TokenKind::kIdentifier))
      Add(node.first_token().range(), Role::kField);
    if (node.Is(NodeKind::kMember)) {
      const TokenRef name = syntax::alloy::Member(node).name();
      if (name && name.end() > found_.back().range.end) Add(name.range(), Role::kField);
    }
    for (const NodeRef child : node.children()) InExpression(child, body);
  }

  // Accounts for as many parts as make up a reference or a library name. The rest are fields.
  void InDottedName(TokenRef first, const Body& body) {
    std::vector<TokenRef> parts = {first};
    while (parts.size() < kMostParts && syntax::IsOnLine(parts.back().next(), TokenKind::kDot)) {
      const TokenRef next = parts.back().next().next();
      if (!next.Is(TokenKind::kIdentifier) || next.end() > attribute_.range().end) break;
      parts.push_back(next);
    }
    if (InReference(parts, body, Reach::kFile)) return;
    if (const Entity* loop = body.LoopOf(first.text())) {
      Spell(Add(first.range(), Role::kVariable), loop);
    } else if (eval::alloy::IsLibraryName(first.text())) {
      InLibraryName(parts);
    } else if (parts.size() == 1 || !InReference(parts, body, body.reach)) {
      Add(first.range(), Role::kVariable);
    }
  }

  bool InReference(const std::vector<TokenRef>& parts, const Body& body, Reach reach) {
    std::string id(parts.front().text());
    for (std::size_t label = 1; label < parts.size(); ++label) {
      (id += '.') += parts[label].text();
      const Entity* target = body.project->FindBlock(*body.module, id, reach);
      if (target == nullptr || target->label.empty()) continue;
      const Component component = body.ComponentNamed(target->name);
      InComponentName(parts.front(), parts[label - 1], component, target);
      Spell(Add(parts[label].range(), Role::kLabel), target).component = component;
      if (label + 1 < parts.size()) InExport(parts[label + 1], *target, component, body);
      return true;
    }
    return false;
  }

  void InExport(TokenRef name, const Entity& target, const Component& component, const Body& body) {
    Mention& mention = Add(name.range(), Role::kField);
    mention.component = component;
    mention.entity = &target;
    for (const Export& exported : body.ExportsOf(target)) {
      if (exported.name != name.text()) continue;
      mention.export_type = exported.type;
      if (exported.entity != nullptr) Spell(mention, exported.entity);
    }
  }

  void InLibraryName(const std::vector<TokenRef>& parts) {
    TokenRef name = parts.front();
    const eval::alloy::Builtin* builtin = eval::alloy::FindBuiltin(name.text());
    if (builtin == nullptr) {
      if (parts.size() > 1) builtin = eval::alloy::FindBuiltin(name.text(), parts[1].text());
      Add(name.range(), Role::kNamespace).builtin = builtin;
      if (builtin == nullptr) return;
      name = parts[1];
    }
    Add(name.range(), builtin->is_constant ? Role::kVariable : Role::kFunction).builtin = builtin;
  }

  std::optional<std::uint32_t> near_;
  NodeRef attribute_;
  const catalog::AttributeSchema* schema_ = nullptr;
  std::vector<Mention> found_;
};

}  // namespace

std::vector<Mention> MentionsOf(const Project& project, const Unit& unit, Reach reach,
                                std::optional<std::uint32_t> near) {
  return MentionFinder(near).Run(unit.tree().root(), Body::Of(project, unit.root(), reach));
}

std::vector<Mention> MentionsIn(const Project& project, const Entity& declare) {
  return MentionFinder(std::nullopt).Run(declare.node, Body::Of(project, *declare.body, Reach::kFile));
}

syntax::Range DefinitionRange(const Mention& mention) {
  const Block block = mention.entity->block();
  if (mention.role == Role::kVariable) return ContentOf(model::FindAttribute(block, "var").first_token());
  const Block::Header header = block.header();
  return header.label ? ContentOf(header.label) : header.first_part.RangeThrough(header.last_part);
}

}  // namespace oxbow::ide::alloy
