#include "ide/alloy/actions/literal_secrets.h"

#include "eval/alloy/literals.h"
#include "model/secrets.h"
#include "syntax/compose.h"
#include "syntax/credentials.h"
#include "syntax/quoting.h"
#include "syntax/templates/markup.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;

// Each costs a few passes over the text.
constexpr int kMostSecrets = 8;

class SecretFinder {
 public:
  SecretFinder(Proposals& proposals, syntax::Range lines) : proposals_(proposals), lines_(lines) {}

  // A string in a sum or a call is only a part of the value, so those are not looked into.
  void Visit(NodeRef parent, NodeRef attribute) {
    for (const NodeRef node : parent.children()) {
      if (node.range().end < lines_.start || node.range().start > lines_.end || found_ == kMostSecrets)
        continue;
      if (node.Is(NodeKind::kLiteral)) {
        Consider(node, Assignment(attribute), parent.Is(NodeKind::kField) ? parent : NodeRef());
      } else if (syntax::alloy::Block::Fits(node) || Assignment::Fits(node) || node.Is(NodeKind::kArray) ||
                 node.Is(NodeKind::kObject)) {
        Visit(node, node.Is(NodeKind::kAttribute) ? node : attribute);
      }
    }
  }

 private:
  void Consider(NodeRef literal, Assignment attribute, NodeRef field) {
    if (!IsString(literal.first_token().kind()) || literal.range().size() <= 2 ||
        syntax::templates::HasTag(literal))
      return;
    const std::string name =
        field ? eval::alloy::KeyOf(field.first_token()) : std::string(attribute.name().text());
    if (!(field && syntax::NamesACredential(name)) && !IsForSecret(attribute)) return;
    ++found_;
    const Body body = proposals_.NestAt(literal.range().start).body;
    if (body.entity == nullptr) return;
    // In an `argument`, the label says what it is.
    const bool is_port =
        body.entity->role == Entity::Role::kArgument || body.entity->role == Entity::Role::kExport;
    const std::string read = proposals_.ReadOfVariable(
        is_port ? body.entity->label : Compose("{} {}", WordsFor(*body.entity), name));
    proposals_.Add(Compose("replace the secret with `{}`", read),
                   [&](edit::Draft& draft) { draft.Add({literal.range(), read}); });
  }

  bool IsForSecret(Assignment attribute) {
    if (!secrets_) secrets_.emplace(proposals_.project().own().config(), proposals_.project().catalog());
    return secrets_->Holds(attribute);
  }

  Proposals& proposals_;
  syntax::Range lines_;
  std::optional<model::Secrets> secrets_;
  int found_ = 0;
};

}  // namespace

void ProposeVariablesForSecrets(Proposals& proposals, syntax::Range lines) {
  SecretFinder(proposals, lines).Visit(proposals.tree().root(), {});
}

}  // namespace oxbow::ide::alloy
