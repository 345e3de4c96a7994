#include "eval/alloy/misnomers.h"

#include <algorithm>
#include <string>

#include "syntax/alloy/views.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::ForeignName;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::Translate;
using syntax::alloy::Member;

// From YAML, Terraform, Helm, Python, Go and JavaScript.
constexpr ForeignName kForeignValues[] = {
    {"true yes on enabled", "true"}, {"false no off disabled", "false"}, {"null nil none undefined", "null"}};

constexpr ForeignName kForeignFunctions[] = {
    {"append extend flatten", "array.concat"},
    {"default fallback try", "coalesce"},
    {"atob b64dec b64decode base64decode", "encoding.from_base64"},
    {"fromjson jsondecode loads parsejson", "encoding.from_json"},
    {"fromyaml parseyaml yamldecode", "encoding.from_yaml"},
    {"b64enc b64encode base64encode btoa", "encoding.to_base64"},
    {"dumps jsonencode stringify tojson", "encoding.to_json"},
    {"fmt printf sprintf str tostring", "string.format"},
    {"replaceall", "string.replace"},
    {"downcase lower lowercase tolower tolowercase", "string.to_lower"},
    {"toupper touppercase upcase upper uppercase", "string.to_upper"},
    {"chomp strip", "string.trim_space"},
    {"env environ environment getenv lookupenv", "sys.env"},
};

const Builtin* FunctionNear(std::string_view word) {
  if (const Builtin* known = FunctionKnownAs(word)) return known;
  std::vector<std::string_view> members;
  for (const Builtin& builtin : AllBuiltins()) members.push_back(builtin.member());
  const std::optional<std::string_view> member = syntax::NearestName(word, members);
  return member ? FunctionKnownAs(*member) : nullptr;
}

// The library's namespaces, and the names that are in none.
std::vector<std::string_view> TopLevelNames() {
  std::vector<std::string_view> names;
  for (const Builtin& builtin : AllBuiltins()) {
    const std::string_view name = builtin.space().empty() ? builtin.name : builtin.space();
    if (names.empty() || names.back() != name) names.push_back(name);
  }
  return names;
}

Diagnostic ExplainUnknownFunction(NodeRef name, syntax::TokenRef last) {
  Diagnostic diagnostic(Code::kUnknownName, name.first_token().RangeThrough(last),
                        "unknown function " + Cite(name.first_token().TextThrough(last)));
  if (const Builtin* meant = FunctionNear(last.text())) return std::move(diagnostic).Suggest(meant->name);
  return std::move(diagnostic).Help("the library has only " + syntax::CiteAll(TopLevelNames(), "and"));
}

std::string AdviseOnName(NodeRef name, NodeRef next, std::vector<std::string_view> known) {
  if (const std::string_view value = Translate(name.text(), kForeignValues); !value.empty() && !next)
    return Compose("did you mean `{}`? If this is text, put it in quotes", value);
  const std::string_view member = Member::Fits(next) ? Member(next).name().text() : "";
  if (name.text() == "var" && !member.empty())
    return Compose("a module's argument is read as {}, and the environment with `sys.env`",
                   Cite(Compose("argument.{}.value", member)));
  if (const Builtin* meant = member.empty() ? nullptr : FunctionKnownAs(member))
    return Compose("did you mean `{}(...)`?", meant->name);
  known.insert(known.end(), {"true", "false", "null"});
  std::ranges::copy(TopLevelNames(), std::back_inserter(known));
  std::optional<std::string_view> nearest = syntax::NearestName(name.text(), known);
  // Without brackets, another language's word for a function is more likely text.
  const Builtin* function = FunctionNear(name.text());
  if (!nearest && function != nullptr && (next || Translate(name.text(), kForeignFunctions).empty()))
    nearest = function->name;
  return nearest ? Compose("did you mean {}? If this is text, put it in quotes", Cite(*nearest))
                 : "if this is text, put it in quotes";
}

}  // namespace

const Builtin* FunctionKnownAs(std::string_view word) {
  const std::span<const Builtin> builtins = AllBuiltins();
  const auto own = std::ranges::find(builtins, word, &Builtin::member);
  return own != builtins.end() ? &*own : FindBuiltin(Translate(word, kForeignFunctions));
}

std::string_view DashedWord(syntax::TokenRef first) {
  const auto joins = [](syntax::TokenRef token) {
    return token.touches_previous() && (token.Is(TokenKind::kIdentifier) || token.Is(TokenKind::kInteger) ||
                                        token.Is(TokenKind::kDot) || token.Is(TokenKind::kMinus));
  };
  constexpr std::ptrdiff_t kMostTokens = 32;
  syntax::TokenRef last = first;
  while (last - first < kMostTokens && joins(last.next())) last = last.next();
  return first.TextThrough(last);
}

Diagnostic ExplainUnknownName(NodeRef name, NodeRef next, std::vector<std::string_view> known) {
  const bool has_member = Member::Fits(next);
  if (const NodeRef after = has_member ? next.next_sibling() : next; after && after.Is(NodeKind::kCall))
    return ExplainUnknownFunction(name, (has_member ? next : name).last_token());
  Diagnostic diagnostic(Code::kUnknownName, name.range(), "unknown name " + Cite(name.text()));
  if (const std::string_view word = DashedWord(name.first_token());
      word.find('-') != std::string_view::npos) {
    return std::move(diagnostic)
        .Help("a dash subtracts; if this is text, write " + Cite(Compose("\"{}\"", word)));
  }
  if (!next && syntax::IsOneOf(name.text(), {"True", "False", "TRUE", "FALSE"})) {
    const std::string meant = syntax::InLowerCase(name.text());
    return std::move(diagnostic)
        .Help(Compose("write `{}`: Alloy's booleans are in lower case", meant))
        .Fix({name.range(), meant});
  }
  return std::move(diagnostic).Help(AdviseOnName(name, next, std::move(known)));
}

Diagnostic ExplainMisusedNamespace(NodeRef space, NodeRef next) {
  std::vector<std::string_view> members;
  for (const Builtin& builtin : AllBuiltins()) {
    if (builtin.space() == space.text()) members.push_back(builtin.member());
  }
  std::string help = "it has " + syntax::CiteAll(members, "and");
  if (space.text() == "file") help += "; to read a file, use the component `local.file`";
  if (!Member::Fits(next)) {
    return Diagnostic(Code::kType, space.range(),
                      Compose("`{}` is an object of functions, and cannot be called itself", space.text()))
        .Help(std::move(help));
  }
  const syntax::TokenRef member = Member(next).name();
  Diagnostic diagnostic(Code::kField, member.range(),
                        Compose("the library's `{}` has no field {}", space.text(), Cite(member.text())));
  if (const std::optional<std::string_view> near = syntax::NearestName(member.text(), members);
      near && FunctionKnownAs(member.text()) == nullptr) {
    help = Compose("did you mean `{}.{}`?", space.text(), *near);
    diagnostic.guess = *near;
  } else if (const Builtin* meant = FunctionNear(member.text())) {
    help = Compose("did you mean `{}`?", meant->name);
  }
  return std::move(diagnostic).Help(std::move(help));
}

}  // namespace oxbow::eval::alloy
