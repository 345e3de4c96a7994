#include "check/bloblang/surprises.h"

#include <optional>
#include <utility>

#include "check/bloblang/types.h"
#include "syntax/bloblang/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::check::bloblang {
namespace {

using syntax::Binary;
using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenRef;
using enum syntax::TokenKind;

// An operator in a run of one precedence. Its left side is all that comes before it in the run.
struct Step {
  NodeRef run;
  TokenRef sign;
  TokenRef earlier_sign;  // None for the first.
  NodeRef operand;
  Type left;
  Type right;

  syntax::Range left_range() const { return run.first_token().RangeThrough(sign.previous()); }
};

Diagnostic ExplainNumberAsBool(syntax::Range number, TokenRef sign) {
  return Diagnostic(Code::kNumberAsBool, number,
                    Compose("this number is read as a bool by {}: any but 0 is true", Cite(sign.text())))
      .Help(sign.Is(kOr) ? "compare it, as in `n != 0`; for a default value, write `|`"
                         : "compare it, as in `n != 0`");
}

std::optional<Diagnostic> CheckLogic(const Step& step) {
  // `a && b || c` means the same here as elsewhere.
  if (step.sign.Is(kAnd) && step.earlier_sign && step.earlier_sign.Is(kOr)) {
    return Diagnostic(Code::kMixedLogic, step.sign.range(),
                      "`&&` does not bind tighter than `||` in Bloblang: `a || b && c` is `(a || b) && c`")
        .See(step.earlier_sign.range(), "this one runs first")
        .Help("add parentheses to say which you mean");
  }
  if (IsNumeric(step.left)) return ExplainNumberAsBool(step.left_range(), step.sign);
  if (IsNumeric(step.right)) return ExplainNumberAsBool(step.operand.range(), step.sign);
  return std::nullopt;
}

std::optional<Diagnostic> CheckComparison(const Step& step) {
  if (step.sign.Is(kEqual) || step.sign.Is(kNotEqual)) {
    if (step.left != Type::kBool || !IsNumeric(step.right)) return std::nullopt;
    return ExplainNumberAsBool(step.operand.range(), step.sign).Help("compare a bool with `true` or `false`");
  }
  if (step.left == Type::kTime || step.right == Type::kTime) return std::nullopt;
  if (step.left != Type::kString && step.right != Type::kString) return std::nullopt;
  if (IsNumeric(step.left) || IsNumeric(step.right)) {
    if (step.run.first_child().Is(NodeKind::kLiteral) && step.operand.Is(NodeKind::kLiteral))
      return std::nullopt;  // A load error.
    return Diagnostic(Code::kType, step.sign.range(),
                      "a string and a number cannot be ordered, so this always fails")
        .Help("convert the string with `.number()`");
  }
  return Diagnostic(
             Code::kOrderedStrings, step.sign.range(),
             Compose("{} orders strings by their bytes, so \"10\" is less than \"9\", and \"Z\" than \"a\"",
                     Cite(step.sign.text())))
      .Help("if they hold numbers, convert them with `.number()`");
}

std::optional<Diagnostic> CheckRemainder(const Step& step) {
  if (step.left != Type::kFraction && step.right != Type::kFraction) return std::nullopt;
  return Diagnostic(Code::kFloatRemainder,
                    step.right == Type::kFraction ? step.operand.range() : step.left_range(),
                    "`%` drops this number's fraction, and gives an integer")
      .Help(
          "if that is meant, say so with `.floor()`; for a remainder with its fraction, write `a - b * (a / "
          "b).floor()`");
}

// In `a * b | c` the default is for the product, which may be what was meant. In `a | b * c` it is
// multiplied.
std::optional<Diagnostic> CheckProduct(const Step& step) {
  if (!step.earlier_sign || !step.earlier_sign.Is(kPipe) || step.sign.Is(kPipe)) return std::nullopt;
  return Diagnostic(
             Code::kCoalescePrecedence, step.earlier_sign.range(),
             Compose("`|` binds as tightly as `{0}`: `a | b {0} c` is `(a | b) {0} c`", step.sign.text()))
      .Help("add parentheses to say which you mean");
}

// The last `|` of a product that is no more than defaults, as in `a | b | c`.
TokenRef PipeOf(NodeRef node) {
  TokenRef pipe;
  if (!node.Is(NodeKind::kBinary)) return pipe;
  for (const NodeRef operand : syntax::NodeRange(node.first_child().next_sibling())) {
    if (!(pipe = Binary::OperatorBefore(operand).If(kPipe))) break;
  }
  return pipe;
}

// At either end of a sum, `|` looks as if it took in the whole of it.
std::optional<Diagnostic> CheckSum(const Step& step) {
  const TokenRef leading = step.earlier_sign ? TokenRef() : PipeOf(step.run.first_child());
  const TokenRef trailing = step.operand.next_sibling() ? TokenRef() : PipeOf(step.operand);
  if (!leading && !trailing) return std::nullopt;
  return Diagnostic(Code::kCoalescePrecedence, (trailing ? trailing : leading).range(),
                    trailing ? Compose("`|` binds tighter than `{0}`: `a {0} b | c` is `a {0} (b | c)`, and "
                                       "still fails if `a` does",
                                       step.sign.text())
                             : Compose("`|` binds tighter than `{0}`: `a | b {0} c` is `(a | b) {0} c`",
                                       step.sign.text()))
      .Help("add parentheses to say which you mean");
}

std::optional<Diagnostic> CheckStep(const Step& step) {
  if (step.sign.Is(kAnd) || step.sign.Is(kOr)) return CheckLogic(step);
  if (IsComparison(step.sign.kind())) return CheckComparison(step);
  if (step.sign.Is(kPlus) || step.sign.Is(kMinus)) return CheckSum(step);
  if (std::optional<Diagnostic> product = CheckProduct(step)) return product;
  return step.sign.Is(kPercent) ? CheckRemainder(step) : std::nullopt;
}

// One warning for a run is enough: mending it means reading it all.
std::optional<Diagnostic> CheckRun(NodeRef run, const Types& types) {
  Step step{.run = run, .left = types.Of(run.first_child())};
  for (const NodeRef operand : syntax::NodeRange(run.first_child().next_sibling())) {
    step.earlier_sign = std::exchange(step.sign, Binary::OperatorBefore(operand));
    step.operand = operand;
    step.right = types.Of(operand);
    if (std::optional<Diagnostic> warning = CheckStep(step)) return warning;
    step.left = ResultOf(step.left, step.sign.kind(), step.right);
  }
  return std::nullopt;
}

// Unlike `&&`, a condition and `!` take nothing but a bool.
std::optional<Diagnostic> CheckNeedsBool(NodeRef value, const Types& types) {
  if (!value || !IsNumeric(types.Of(value))) return std::nullopt;
  return Diagnostic(Code::kNumberAsBool, value.range(), "a bool is needed here, so this number always fails")
      .Help("compare it, as in `n != 0`");
}

std::optional<Diagnostic> CheckNode(NodeRef node, const Types& types) {
  if (node.Is(NodeKind::kBinary)) return CheckRun(node, types);
  if (const auto branch = syntax::Cast<syntax::bloblang::Branch>(node))
    return CheckNeedsBool(branch->condition(), types);
  const auto unary = syntax::Cast<syntax::Unary>(node);
  return unary && unary->last_operator().Is(kNot) ? CheckNeedsBool(unary->operand(), types) : std::nullopt;
}

}  // namespace

void CheckOperators(const syntax::Tree& tree, syntax::Diagnostics& diagnostics) {
  const Types types(tree);
  for (std::uint32_t id = 1; id <= tree.node_count(); ++id) {
    if (std::optional<Diagnostic> warning = CheckNode(tree.node(syntax::NodeId{id}), types))
      diagnostics.Add(std::move(*warning).AsWarning());
  }
}

}  // namespace oxbow::check::bloblang
