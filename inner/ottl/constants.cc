#include "inner/ottl/constants.h"

#include <algorithm>

#include "inner/ottl/formats.h"
#include "inner/ottl/grok.h"
#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::ottl {
namespace {

// `problem` is about the value of `literal`.
Problem InLiteral(Problem problem, const Node& literal, std::string_view text) {
  if (!literal.IsLiteral(eval::Kind::kString) || literal.value.string().empty()) {
    problem.range = literal.range;
    problem.suggestion.clear();
    return problem;
  }
  syntax::SourceMap map(literal.range.start + 1);
  map.AddEscaped(syntax::Unquoted(text.substr(literal.range.start, literal.range.size())),
                 map.source_start());
  return InSource(std::move(problem), map);
}

std::optional<Problem> CheckChoice(std::string_view value, std::string_view choices,
                                   const std::string& subject) {
  const std::vector<std::string_view> allowed = syntax::SplitAt('|', choices);
  if (std::ranges::find(allowed, value) != allowed.end()) return std::nullopt;
  const std::string nearest(syntax::NearestName(value, allowed).value_or(""));
  return Problem{syntax::Range::At(0, value.size()), Compose("{} cannot be {}", subject, syntax::Cite(value)),
                 nearest.empty() ? "it may be " + syntax::CiteAll(allowed, "or") : "", nearest};
}

std::optional<Problem> CheckDelimiters(const BoundCall& bound, std::string_view /*text*/) {
  const Node* inner = bound.Find("delimiter");
  const Node* outer = bound.Find("pair_delimiter");
  if ((inner != nullptr ? inner->value.string() : "=") != (outer != nullptr ? outer->value.string() : " "))
    return std::nullopt;
  if (!IsFinal(outer != nullptr ? *outer : *inner)) return std::nullopt;
  return Problem{(outer != nullptr ? outer : inner)->range, "`delimiter` and `pair_delimiter` must differ",
                 "by default they are `=` and a space"};
}

std::optional<Problem> CheckAppended(const BoundCall& bound, std::string_view /*text*/) {
  if (bound.Find("value") != nullptr || bound.Find("values") != nullptr) return std::nullopt;
  return Problem{bound.call.name_range, "`append` needs `value` or `values`"};
}

std::optional<Problem> CheckLimit(const BoundCall& bound, std::string_view /*text*/) {
  const Node* limit = bound.Find("limit");
  const Node* keys = bound.Find("priority_keys");
  if (limit == nullptr || keys == nullptr || limit->value.as_int() >= std::ssize(keys->children))
    return std::nullopt;
  return Problem{limit->range,
                 Compose("`limit` is less than the number of `priority_keys`, {}", keys->children.size())};
}

std::optional<Problem> CheckDepth(const BoundCall& bound, std::string_view /*text*/) {
  const Node* depth = bound.Find("depth");
  if (depth == nullptr || depth->value.as_int() > 0) return std::nullopt;
  return Problem{depth->range, "`depth` of `flatten` must be at least 1", "for no limit, leave it out"};
}

std::optional<Problem> CheckListIsFilled(const BoundCall& bound, std::string_view /*text*/) {
  for (const auto& [parameter, value] : bound.arguments) {
    if (parameter.is_list && value->children.empty())
      return Problem{value->range, Compose("`{}` of `{}` cannot be empty", parameter.name, bound.call.name)};
  }
  return std::nullopt;
}

// The collector stops looking at the first one that is computed.
std::optional<Problem> CheckNetworks(const BoundCall& bound, std::string_view text) {
  const Node* networks = bound.Find("networks");
  if (networks == nullptr) return std::nullopt;
  for (const Node& network : networks->children) {
    if (!IsFinal(network)) break;
    if (std::optional<Problem> problem = CheckFormat("cidr", network.value.string()))
      return InLiteral(std::move(*problem), network, text);
  }
  return std::nullopt;
}

std::optional<Problem> CheckGrokArguments(const BoundCall& bound, std::string_view text) {
  const Node* list = bound.Find("pattern_definitions");
  std::vector<const Node*> literals = {bound.Find("pattern")};
  if (literals[0] == nullptr || !IsFinal(*literals[0])) return std::nullopt;
  std::vector<std::string_view> texts = {literals[0]->value.string()};
  for (const Node& definition : list != nullptr ? std::span(list->children) : std::span<const Node>()) {
    if (!IsFinal(definition)) return std::nullopt;
    literals.push_back(&definition);
    texts.push_back(definition.value.string());
  }
  std::optional<GrokProblem> found = CheckGrok(texts);
  return found ? std::optional(InLiteral(std::move(found->problem), *literals[found->text], text))
               : std::nullopt;
}

struct JointCheck {
  std::string_view functions;
  std::optional<Problem> (*check)(const BoundCall&, std::string_view text);
};

constexpr JointCheck kJointChecks[] = {
    {"ParseKeyValue ToKeyValueString", CheckDelimiters},
    {"append", CheckAppended},
    {"limit", CheckLimit},
    {"flatten", CheckDepth},
    {"Coalesce convert_exponential_histogram_to_histogram", CheckListIsFilled},
    {"IsInCIDR", CheckNetworks},
    {"ExtractGrokPatterns", CheckGrokArguments},
};

}  // namespace

bool IsFinal(const Node& node) {
  return node.Is(Kind::kLiteral) && node.value.is_text() &&
         node.value.string().find("{{") == std::string_view::npos &&
         node.value.string().find("${") == std::string_view::npos;
}

std::optional<Finding> CheckConstant(const Node& value, std::string_view format, const std::string& subject,
                                     std::string_view text, const Environment& environment) {
  if (!IsFinal(value)) return std::nullopt;
  const bool is_choice = format.find('|') != std::string_view::npos;
  const std::string_view constant = value.value.string();
  std::optional<Problem> problem =
      is_choice ? CheckChoice(constant, format, subject) : CheckFormat(format, constant);
  bool is_certain = environment.is_measured() || is_choice || format == "regex";
  if (!problem) {
    problem = FindDoubtInFormat(format, constant);
    is_certain = false;
  }
  if (!problem) return std::nullopt;
  return Finding{Fault::kArgument, InLiteral(std::move(*problem), value, text), is_certain};
}

std::optional<Finding> CheckTogether(const BoundCall& bound, std::string_view text,
                                     const Environment& environment) {
  for (const JointCheck& row : kJointChecks) {
    if (!syntax::HasWord(row.functions, bound.call.name)) continue;
    if (std::optional<Problem> problem = row.check(bound, text))
      return Finding{Fault::kArgument, std::move(*problem), environment.is_measured()};
  }
  return std::nullopt;
}

}  // namespace oxbow::inner::ottl
