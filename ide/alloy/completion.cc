// Finds out what kind of thing is being written. The `_choices` files list the candidates.
#include "ide/alloy/completion.h"

#include <algorithm>

#include "eval/alloy/inference.h"
#include "eval/alloy/library/library.h"
#include "ide/alloy/statement_choices.h"
#include "ide/alloy/string_choices.h"
#include "ide/alloy/value_choices.h"
#include "ide/cursor.h"
#include "syntax/templates/markup.h"

namespace oxbow::ide::alloy {
namespace {

using eval::Type;
using eval::alloy::Builtin;
using syntax::IsOnLine;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

Wanted WantedBy(const catalog::AttributeSchema* schema) {
  return schema != nullptr ? Wanted{schema->type, schema} : Wanted();
}

Wanted WantedInField(const Wanted& object, Assignment field) {
  if (object.schema != nullptr && object.schema->fields != nullptr)
    return WantedBy(object.schema->fields->attributes.Find(field.name().text()));
  if (eval::alloy::IsTarget(object.type)) return {Type::Kind::kString};
  return object.type.Is(Type::Kind::kMap) ? Wanted{object.type.element(), object.schema} : Wanted();
}

Wanted WantedInCall(const Wanted& result, NodeRef chain, NodeRef call, NodeRef argument) {
  const Builtin* builtin = BuiltinCalledBy(chain, call);
  if (builtin == nullptr || builtin->parameters().empty()) return {};
  const auto position = std::ranges::distance(call.children().begin(), syntax::NodeRange::Iterator(argument));
  const eval::alloy::Parameter& parameter =
      builtin->parameters()[std::min(static_cast<std::size_t>(position), builtin->parameters().size() - 1)];
  return HandsOnArguments(*builtin) && !result.type.Is(Type::Kind::kAny) ? result
                                                                         : Wanted{parameter.type.ToType()};
}

Wanted WantedInOperation(const Wanted& result, NodeRef binary) {
  const TokenRef sign = syntax::alloy::Binary::OperatorBefore(binary.first_child().next_sibling());
  return sign.Is(TokenKind::kPlus) ? Wanted{result.type} : Wanted();
}

// Follows a type from an attribute down through `nodes`, which lead from its value to the cursor.
Wanted WantedAtEnd(Wanted wanted, std::span<const NodeRef> nodes) {
  for (std::size_t depth = 0; depth + 1 < nodes.size(); ++depth) {
    const NodeRef node = nodes[depth];
    const NodeRef child = nodes[depth + 1];
    if (node.Is(NodeKind::kArray)) {
      wanted = wanted.type.Is(Type::Kind::kList) ? Wanted{wanted.type.element(), wanted.schema} : Wanted();
    } else if (node.Is(NodeKind::kField)) {
      wanted = WantedInField(wanted, Assignment(node));
    } else if (node.Is(NodeKind::kCall)) {
      wanted = WantedInCall(wanted, nodes[depth - 1], node, child);
    } else if (node.Is(NodeKind::kBinary)) {
      wanted = node.first_child().next_sibling() ? WantedInOperation(wanted, node) : Wanted();
    } else if (node.Is(NodeKind::kIndex) || (node.Is(NodeKind::kChain) && child.next_sibling() &&
                                             !child.next_sibling().Is(NodeKind::kCall))) {
      wanted = {};
    }
  }
  return wanted;
}

class Completer {
 public:
  Completer(const Project& project, std::uint32_t offset)
      : probe_(project.own().file().source, syntax::Language::kAlloy, offset),
        offset_(offset),
        body_(Body::Of(project, project.own().root(), Reach::kFolder)) {}

  Completions Run() {
    const TokenRef token = probe_.token();
    if (!token || !(token.Is(TokenKind::kIdentifier) || IsString(token.kind())) || IsInTag())
      return {syntax::Range::EmptyAt(offset_)};
    first_ = token;
    while (token.Is(TokenKind::kIdentifier) && TouchesBefore(first_, TokenKind::kDot) &&
           TouchesBefore(first_.previous(), TokenKind::kIdentifier)) {
      first_ = first_.previous().previous();
    }
    replaced_ = probe_.word();
    if (first_ != token) replaced_.start = first_.start();
    std::vector<Completion> choices = Choices();
    if (choices.empty()) return {syntax::Range::EmptyAt(offset_)};
    Completions completions{replaced_, std::move(choices)};

    // Editors filter by the part that is being typed, but not all do by the parts before it.
    const std::string_view settled = probe_.tree().source().Slice({first_.start(), token.start()});
    std::erase_if(completions.items,
                  [&](const Completion& item) { return !item.label.starts_with(settled); });
    return completions;
  }

 private:
  // What a template's tag holds is in another language.
  bool IsInTag() const {
    const syntax::templates::Markup* markup = probe_.tree().markup();
    return markup != nullptr && markup->HasTag(syntax::Range::At(offset_, 1));
  }

  bool TouchesBefore(TokenRef token, TokenKind kind) const {
    const TokenRef before = probe_.Before(token);
    return before && before.Is(kind) && before.end() == token.start();
  }

  std::vector<Completion> Choices() {
    std::span<const NodeRef> nodes = probe_.nodes();
    for (; nodes.size() > 1 && Block::Fits(nodes[1]) && IsInsideBraces(Block(nodes[1]));
         nodes = nodes.subspan(1))
      body_ = body_.Inside(Block(nodes[1]));
    const TokenRef before = probe_.Before(first_);
    if (nodes.size() < 2 || TouchesBefore(first_, TokenKind::kDot)) return {};
    // A closing quote has just been typed.
    if (TouchesBefore(first_, TokenKind::kString) || TouchesBefore(first_, TokenKind::kRawString)) return {};
    if (nodes.size() > 2 && Assignment::Fits(nodes[1]))
      return InValue(Assignment(nodes[1]), nodes.subspan(2));

    const bool starts_statement =
        first_.starts_line() || (Block::Fits(nodes[0]) && before.Is(TokenKind::kOpenBrace));
    if (!starts_statement || !first_.Is(TokenKind::kIdentifier)) return {};
    std::vector<Completion> choices = StatementChoices(body_, nodes[0], nodes[1]);
    const TokenRef after = probe_.token().next();
    return !after.starts_line() && !after.Is(TokenKind::kCloseBrace) ? NamesAlone(std::move(choices))
                                                                     : choices;
  }

  bool IsInsideBraces(Block block) const {
    return first_ > block.header().last_part && first_ != block.header().label;
  }

  std::vector<Completion> InValue(Assignment attribute, std::span<const NodeRef> nodes) {
    if (!attribute.node().Is(NodeKind::kAttribute)) return {};
    const Wanted wanted = WantedAtEnd(WantedBy(body_.AttributeNamed(attribute.name().text())), nodes);
    const StringSpot spot = StringSpot::Of(body_, probe_.nodes(), probe_.token(), probe_.word(), offset_);
    const bool is_string = IsString(first_.kind());
    if (is_string) replaced_ = spot.content;
    const NodeRef parent = nodes.size() > 1 ? nodes[nodes.size() - 2] : NodeRef();
    if (parent && parent.Is(NodeKind::kObject)) return InKey(spot, wanted, parent);
    if (is_string) {
      Completions completions = StringChoices(spot, wanted);
      replaced_ = completions.replaced;
      return std::move(completions.items);
    }
    if (nodes.back().Is(NodeKind::kError)) return {};
    std::vector<Completion> choices = ValueChoices(body_, wanted);
    if (IsOnLine(probe_.token().next(), TokenKind::kOpenParen)) return NamesAlone(std::move(choices));
    if (first_ == probe_.token())
      std::ranges::move(StringChoices(spot, wanted).items, std::back_inserter(choices));
    return choices;
  }

  std::vector<Completion> InKey(const StringSpot& spot, const Wanted& wanted, NodeRef object) const {
    if (spot.nodes.back().first_token() != first_) return {};
    const bool has_value = IsOnLine(probe_.token().next(), TokenKind::kAssign);
    if (wanted.schema == nullptr) return {};
    if (wanted.schema->fields == nullptr) return KeyChoices(spot, object, has_value);
    const Body fields{.project = body_.project,
                      .module = body_.module,
                      .holds_components = false,
                      .schema = wanted.schema->fields};
    std::vector<Completion> choices = StatementChoices(fields, object, spot.nodes.back());
    return has_value || IsString(first_.kind()) ? NamesAlone(std::move(choices)) : choices;
  }

  // For a name that already has what follows it.
  static std::vector<Completion> NamesAlone(std::vector<Completion> choices) {
    for (Completion& choice : choices) choice.snippet = {};
    return choices;
  }

  Probe probe_;
  std::uint32_t offset_;
  Body body_;
  TokenRef first_;  // Of the dotted name that is being written.
  syntax::Range replaced_;
};

}  // namespace

Completions CompleteAt(const Project& project, std::uint32_t offset) {
  return Completer(project, offset).Run();
}

}  // namespace oxbow::ide::alloy
