#include "check/bloblang/habits.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "check/time_layout.h"
#include "eval/bloblang/builtin.h"
#include "syntax/bloblang/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check::bloblang {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::IsOneOf;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;

constexpr syntax::ForeignName kForeignConstants[] = {
    {"true", "true"}, {"false", "false"}, {"null nil none undefined", "null"}};

// Scopes are ignored, which errs toward silence for parameters, and is right for most variables.
struct Bindings {
  std::set<std::string_view> parameters = {"this", "root", "_"};
  std::set<std::string_view> maps;
  std::map<std::string_view, TokenRef> variables;  // To the end of the first `let` of each.
};

// Other functions, such as `content` and `count`, are named like common fields.
bool NamesOnlyAFunction(std::string_view word) {
  return eval::bloblang::FindBuiltin(eval::bloblang::Form::kFunction, word) != nullptr &&
         (word.find('_') != std::string_view::npos || IsOneOf(word, {"deleted", "now"}));
}

// Empty if the word may well be meant as a field.
std::string AdviseOnBareWord(TokenRef word, const Bindings& bindings) {
  const std::string_view text = word.text();
  if (const auto set = bindings.variables.find(text); set != bindings.variables.end() && set->second < word)
    return "for the variable, write " + Cite(Compose("${}", text));
  if (bindings.maps.contains(text) && word.previous().Is(TokenKind::kOpenParen) &&
      word.previous().previous().text() == "apply")
    return "for the map of that name, write " + Cite(Compose("\"{}\"", text));
  if (word.next().Is(TokenKind::kColon))
    return "for a key of that name, write " + Cite(Compose("\"{}\"", text));
  if (word.next().Is(TokenKind::kDot) && !NamesOnlyAFunction(text)) return {};
  if (const std::string_view constant = syntax::Translate(text, kForeignConstants); !constant.empty())
    return "for the constant, write " + Cite(constant);
  return NamesOnlyAFunction(text) ? Compose("to call the function, write `{}()`", text) : "";
}

// `this.content-type`
std::optional<Diagnostic> CheckDash(TokenRef word) {
  if (!word.touches_previous() || !word.previous().Is(TokenKind::kMinus)) return std::nullopt;
  const TokenRef dash = word.previous();
  if (!dash.touches_previous() || !dash.previous().Is(TokenKind::kIdentifier)) return std::nullopt;
  const bool is_metadata =
      dash.previous().touches_previous() && dash.previous().previous().Is(TokenKind::kAt);
  return Diagnostic(Code::kBareWord, dash.previous().RangeThrough(word),
                    Compose("this subtracts the field {}", Cite(Compose("this.{}", word.text()))))
      .Help(Compose("a name with a dash goes in quotes, as in `{}\"content-type\"`; to subtract, add spaces",
                    is_metadata ? "@" : "this."));
}

std::optional<Diagnostic> CheckBareWord(TokenRef word, const Bindings& bindings) {
  if (bindings.parameters.contains(word.text())) return std::nullopt;
  const std::string advice = AdviseOnBareWord(word, bindings);
  if (advice.empty()) return CheckDash(word);
  return Diagnostic(
             Code::kBareWord, word.range(),
             Compose("{} reads the field {}", Cite(word.text()), Cite(Compose("this.{}", word.text()))))
      .Help(advice);
}

std::optional<Diagnostic> CheckTarget(NodeRef path) {
  if (!path.text().starts_with("meta.")) return std::nullopt;
  return Diagnostic(Code::kBareWord, path.range(), "this sets a field of `root.meta`, not the metadata")
      .Help("for the metadata, write `meta name = ...`, with a space; for the field, start with `root.`");
}

// Only paths count: `${NAME}` is filled in from the environment, and a mapping that writes a config may mean
// an interpolated function.
std::optional<Diagnostic> CheckInterpolation(TokenRef literal) {
  const std::string_view text = literal.text();
  const std::size_t start = std::min({text.find("${this."), text.find("${!this."), text.find("${! this.")});
  if (start == std::string_view::npos) return std::nullopt;
  return Diagnostic(Code::kPlaceholder, syntax::Range::At(literal.start() + start, 2),
                    "Bloblang does not fill in `${ }` inside a string")
      .Help("join the parts with `+`, or write `\"%v\".format(value)`");
}

std::optional<Diagnostic> CheckTimeFormat(syntax::bloblang::Call call) {
  const std::string_view name = call.name().text();
  const bool takes_example = IsOneOf(name, {"ts_format", "ts_parse", "format_timestamp", "parse_timestamp"});
  if (!takes_example && !name.ends_with("_strftime") && !name.ends_with("_strptime")) return std::nullopt;
  const NodeRef format = call.arguments().front();
  if (!format || !format.Is(NodeKind::kLiteral) || !IsString(format.first_token().kind()))
    return std::nullopt;
  const std::string text = syntax::bloblang::Decode(format.first_token());
  const std::string_view fault = takes_example                         ? FindFaultInTimeLayout(text)
                                 : text.find('%') == std::string::npos ? "contains no part of a time"
                                                                       : "";
  if (fault.empty()) return std::nullopt;
  return Diagnostic(Code::kFormat, format.range(), Compose("this format for {} {}", Cite(name), fault))
      .Help(takes_example
                ? Compose("{}; `ts_strftime` and `ts_strptime` take `%Y-%m-%d`", kHowToWriteTimeLayout)
                : "write it as in `%Y-%m-%d %H:%M:%S`");
}

// Other methods, such as `type` and `length`, are named like common fields.
bool NamesOnlyAMethod(std::string_view word) {
  const bool is_a_verb =
      word.starts_with("parse_") || word.starts_with("format_") ||
      IsOneOf(word, {"uppercase", "lowercase", "capitalize", "trim", "flatten", "unquote"});
  return is_a_verb && eval::bloblang::FindBuiltin(eval::bloblang::Form::kMethod, word) != nullptr;
}

// `this.name.uppercase`, or `this.items.length > 0`
std::optional<Diagnostic> CheckMember(NodeRef member) {
  const TokenRef name = member.last_token();
  const TokenRef owner = member.first_token().previous();
  if (IsOneOf(owner.text(), {"this", "root"})) return std::nullopt;
  const bool is_count =
      name.text() == "length" && (owner.Is(TokenKind::kCloseParen) ||
                                  (IsComparison(name.next().kind()) && name.next().next().text() == "0"));
  if (!is_count && !NamesOnlyAMethod(name.text())) return std::nullopt;
  return Diagnostic(Code::kBareWord, name.range(), Compose("this reads a field named {}", Cite(name.text())))
      .Help(Compose("to call the method, write `{0}()`; for the field, `\"{0}\"`", name.text()));
}

std::optional<Diagnostic> CheckHabit(NodeRef node, const Bindings& bindings) {
  switch (node.kind()) {
    case NodeKind::kName:
      return CheckBareWord(node.first_token(), bindings);
    case NodeKind::kPath:
      return CheckTarget(node);
    case NodeKind::kLiteral:
      return CheckInterpolation(node.last_token());
    case NodeKind::kMember:
      return CheckMember(node);
    case NodeKind::kMethod:
      return CheckTimeFormat(syntax::bloblang::Call(node));
    default:
      return std::nullopt;
  }
}

}  // namespace

void CheckHabits(const syntax::Tree& tree, syntax::Diagnostics& diagnostics) {
  Bindings bindings;
  for (const syntax::Node& stored : tree.nodes()) {
    const NodeRef node(&tree, &stored);
    if (const auto lambda = syntax::Cast<syntax::bloblang::Lambda>(node))
      bindings.parameters.insert(lambda->parameter().text());
    if (const auto map = syntax::Cast<syntax::bloblang::Map>(node)) bindings.maps.insert(map->name().text());
    if (node.Is(NodeKind::kLet))
      bindings.variables.try_emplace(syntax::bloblang::Binding(node).name().text(), node.last_token());
  }
  for (const syntax::Node& stored : tree.nodes()) {
    if (std::optional<Diagnostic> warning = CheckHabit(NodeRef(&tree, &stored), bindings))
      diagnostics.Add(std::move(*warning).AsWarning());
  }
}

}  // namespace oxbow::check::bloblang
