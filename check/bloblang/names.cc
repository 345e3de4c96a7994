#include "check/bloblang/names.h"

#include <algorithm>
#include <string>
#include <vector>

#include "eval/bloblang/builtin.h"
#include "syntax/bloblang/views.h"
#include "syntax/compose.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::check::bloblang {
namespace {

using eval::bloblang::Builtin;
using eval::bloblang::Form;
using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenRef;
using syntax::bloblang::Call;
using syntax::bloblang::Decode;

// The names that are defined in one place, and the tokens that use one.
struct Scope {
  std::vector<std::string> defined;
  std::vector<TokenRef> uses;
};

// `explain` gets each name that is not defined, once.
template <typename Explain>
void WarnOfUndefined(Scope scope, syntax::Diagnostics& diagnostics, Explain explain) {
  std::ranges::sort(scope.defined);
  const std::vector<std::string_view> known(scope.defined.begin(), scope.defined.end());
  std::vector<std::string> reported;
  for (const TokenRef use : scope.uses) {
    const std::string name = Decode(use);
    if (std::ranges::binary_search(known, name) || std::ranges::count(reported, name) > 0) continue;
    if (reported.size() > syntax::kMaxDiagnostics) return;
    reported.push_back(name);
    Diagnostic warning = explain(use, name);
    if (const auto nearest = syntax::NearestName(name, known))
      warning.help = Compose("did you mean {}?", Cite(*nearest));
    diagnostics.Add(std::move(warning).AsWarning());
  }
}

// Empty unless the name is deprecated and all else stayed the same. Others, such as `meta`, are in wide use
// because their successors behave differently.
std::string_view NewNameOf(Form form, std::string_view name) {
  const Builtin* row = FindBuiltin(form, name);
  const Builtin* successor =
      row != nullptr && row->is_deprecated ? FindBuiltin(form, row->replacement) : nullptr;
  if (successor == nullptr || successor->run != row->run || successor->prepare != row->prepare) return {};
  const auto same = [](const auto& left, const auto& right) {
    return left.name == right.name && left.default_json == right.default_json;
  };
  return std::ranges::equal(successor->parameters(), row->parameters(), same) ? successor->name : "";
}

class NameCheck {
 public:
  NameCheck(GivenNames given, syntax::Diagnostics& diagnostics) : given_(given), diagnostics_(diagnostics) {}

  void Run(NodeRef file) {
    CheckVariablesOf(file);
    if (imports_ || given_ == GivenNames::kAny) return;
    WarnOfUndefined(std::move(maps_), diagnostics_, [](TokenRef use, std::string_view name) -> Diagnostic {
      return Diagnostic(Code::kUnknownName, use.range(), Compose("there is no map {}", Cite(name)))
          .Help("define it with `map`, or `import` the file that does");
    });
  }

 private:
  // A map shares no variables with the rest of its file.
  void CheckVariablesOf(NodeRef owner) {
    Scope variables;
    if (owner.Is(NodeKind::kFile))
      variables.defined.emplace_back("path");  // Bento sets it for a metrics mapping.
    if (owner.Is(NodeKind::kFile) && given_ == GivenNames::kLabel) variables.defined.emplace_back("label");
    for (const NodeRef child : owner.children()) Visit(child, variables);
    if (given_ == GivenNames::kAny) return;
    WarnOfUndefined(std::move(variables), diagnostics_,
                    [&](TokenRef use, std::string_view name) -> Diagnostic {
                      return Diagnostic(Code::kUnknownName, use.previous().RangeThrough(use),
                                        Compose("no `let` in this {} sets the variable {}",
                                                owner.Is(NodeKind::kMap) ? "map" : "mapping", Cite(name)))
                          .Help(owner.Is(NodeKind::kMap)
                                    ? "a map sees none of its caller's variables; pass the value in `this`"
                                    : "set it first; a variable lasts only to the end of its own mapping");
                    });
  }

  void Visit(NodeRef node, Scope& variables) {
    if (const auto map = syntax::Cast<syntax::bloblang::Map>(node)) {
      maps_.defined.push_back(Decode(map->name()));
      return CheckVariablesOf(node);
    }
    if (node.Is(NodeKind::kImport)) imports_ = true;
    if (node.Is(NodeKind::kLet)) variables.defined.push_back(Decode(syntax::bloblang::Binding(node).name()));
    if (node.Is(NodeKind::kVariable)) variables.uses.push_back(syntax::bloblang::Named(node).name());
    if (const auto call = syntax::Cast<Call>(node)) VisitCall(*call);
    for (const NodeRef child : node.children()) Visit(child, variables);
  }

  void VisitCall(Call call) {
    const Form form = call.node().Is(NodeKind::kMethod) ? Form::kMethod : Form::kFunction;
    const TokenRef name = call.name();
    const NodeRef first = call.arguments().front();
    if (form == Form::kMethod && name.text() == "apply" && first && first.Is(NodeKind::kLiteral) &&
        IsString(first.first_token().kind())) {
      maps_.uses.push_back(first.first_token());
    }
    if (const std::string_view name_now = NewNameOf(form, name.text()); !name_now.empty()) {
      diagnostics_.Add(Diagnostic(Code::kDeprecated, name.range(), Cite(name.text()) + " is deprecated")
                           .Help("write " + Cite(name_now))
                           .Fix({name.range(), std::string(name_now)})
                           .AsWarning());
    }
  }

  GivenNames given_;
  syntax::Diagnostics& diagnostics_;
  Scope maps_;
  bool imports_ = false;
};

}  // namespace

void CheckNames(const syntax::Tree& tree, GivenNames given, syntax::Diagnostics& diagnostics) {
  NameCheck(given, diagnostics).Run(tree.root());
}

}  // namespace oxbow::check::bloblang
