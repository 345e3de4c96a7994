#include "ide/bloblang/mentions.h"

#include <algorithm>

#include "ide/cursor.h"
#include "syntax/bloblang/views.h"

namespace oxbow::ide::bloblang {
namespace {

namespace views = syntax::bloblang;
using eval::bloblang::Builtin;
using eval::bloblang::Form;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;

class NameFinder {
 public:
  explicit NameFinder(eval::bloblang::Dialect dialect) : dialect_(dialect) {}

  std::vector<Mention> Run(NodeRef root) {
    Visit(root, root);
    std::ranges::sort(found_, {}, [](const Mention& mention) { return mention.range.start; });
    return std::move(found_);
  }

 private:
  void Add(TokenRef token, Role role, bool defines = false, NodeRef scope = {},
           const Builtin* builtin = nullptr) {
    if (token) found_.push_back({NameRangeOf(token), role, token, defines, scope, builtin});
  }

  // `scope` is the map around it, or the file.
  void Visit(NodeRef node, NodeRef scope) {
    AddOwnNames(node, scope);
    if (node.Is(NodeKind::kLambda)) lambdas_.push_back(node);
    for (const NodeRef child : node.children()) Visit(child, node.Is(NodeKind::kMap) ? node : scope);
    if (node.Is(NodeKind::kLambda)) lambdas_.pop_back();
  }

  void AddOwnNames(NodeRef node, NodeRef scope) {
    const TokenRef first = node.first_token();
    switch (node.kind()) {
      case NodeKind::kFrom:
      case NodeKind::kImport:
      case NodeKind::kMatch:
        return Add(first, Role::kKeyword);
      case NodeKind::kBranch:
        if (first.text() == "else" && first.next().text() == "if") Add(first.next(), Role::kKeyword);
        return Add(first, Role::kKeyword);
      case NodeKind::kMap:
        Add(first, Role::kKeyword);
        return Add(views::Map(node).name(), Role::kLabel, true);
      case NodeKind::kLet:
        Add(first, Role::kKeyword);
        return Add(views::Binding(node).name(), Role::kVariable, true, scope);
      case NodeKind::kMeta:
        Add(first, Role::kKeyword);
        return Add(views::Binding(node).name(), Role::kAttribute, true);
      case NodeKind::kVariable:
        return Add(views::Named(node).name(), Role::kVariable, false, scope);
      case NodeKind::kMetadata:
        return Add(views::Named(node).name(), Role::kAttribute);
      case NodeKind::kMember:
        return Add(views::Named(node).name(), Role::kField);
      case NodeKind::kLambda:
        return Add(first, Role::kParameter, true, node);
      case NodeKind::kName:
        return AddBareName(first);
      case NodeKind::kPath:
        for (TokenRef segment = first; segment; segment = views::Path(node).SegmentAfter(segment))
          Add(segment, segment == first && first.text() == "root" ? Role::kKeyword : Role::kField);
        return;
      case NodeKind::kFunction:
      case NodeKind::kMethod:
        return AddCall(views::Call(node), scope);
      default:
        return;
    }
  }

  void AddBareName(TokenRef name) {
    if (name.text() == "this" || name.text() == "root" || name.text() == "_")
      return Add(name, Role::kKeyword);
    const auto lambda = std::find_if(lambdas_.rbegin(), lambdas_.rend(), [&](NodeRef node) {
      return views::Lambda(node).parameter().text() == name.text();
    });
    if (lambda == lambdas_.rend()) return Add(name, Role::kField);
    Add(name, Role::kParameter, false, *lambda);
  }

  void AddCall(views::Call call, NodeRef scope) {
    const bool is_method = call.node().Is(NodeKind::kMethod);
    const Builtin* builtin =
        FindBuiltin(is_method ? Form::kMethod : Form::kFunction, call.name().text(), dialect_);
    Add(call.name(), is_method ? Role::kMethod : Role::kFunction, false, {}, builtin);
    for (const NodeRef argument : call.arguments()) {
      if (const auto named = views::Cast<views::NamedArgument>(argument))
        Add(named->name(), Role::kParameter, false, {}, builtin);
    }
    if (const std::optional<Role> role = RoleNamedBy(call))
      Add(FirstStringOf(call), *role, false, role == Role::kVariable ? scope : NodeRef());
  }

  eval::bloblang::Dialect dialect_;
  std::vector<NodeRef> lambdas_;
  std::vector<Mention> found_;
};

}  // namespace

std::vector<Mention> MentionsOf(const syntax::Tree& tree, eval::bloblang::Dialect dialect) {
  return NameFinder(dialect).Run(tree.root());
}

std::optional<Role> RoleNamedBy(views::Call call) {
  const bool is_method = call.node().Is(NodeKind::kMethod);
  if (call.name().text() != (is_method ? "apply" : "var")) return std::nullopt;
  return is_method ? Role::kLabel : Role::kVariable;
}

TokenRef FirstStringOf(views::Call call) {
  NodeRef argument = call.arguments().front();
  if (const auto named = views::Cast<views::NamedArgument>(argument)) argument = named->value();
  return views::Literal::Fits(argument) && IsString(argument.first_token().kind()) ? argument.first_token()
                                                                                   : TokenRef();
}

syntax::Range NameRangeOf(TokenRef name) {
  if (!name.Is(TokenKind::kRawString) || name.flaw() != syntax::Flaw::kNone) return ContentOf(name);
  return syntax::Range::At(name.start() + views::kRawQuote.size(),
                           name.text().size() - 2 * views::kRawQuote.size());
}

bool AreOneName(const Mention& left, const Mention& right) {
  const bool is_defined = left.role == Role::kLabel || left.role == Role::kAttribute || left.scope;
  return is_defined && left.role == right.role && left.scope == right.scope &&
         views::Decode(left.token) == views::Decode(right.token);
}

}  // namespace oxbow::ide::bloblang
