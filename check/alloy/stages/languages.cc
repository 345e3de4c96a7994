#include "check/alloy/stages/languages.h"

#include <algorithm>

#include "check/alloy/losses/pattern.h"
#include "check/alloy/rules/setting.h"
#include "eval/text/text.h"
#include "inner/go_template/go_template.h"
#include "inner/jmespath/jmespath.h"
#include "inner/pattern/pattern.h"
#include "inner/selector/selector.h"
#include "syntax/alloy/string_map.h"

namespace oxbow::check::alloy {
namespace {

Diagnostic AtCharacters(inner::Problem problem, Code code, std::string_view text, NodeRef node) {
  return inner::ToDiagnostic(std::move(problem), code, syntax::alloy::MapString(node, text));
}

// `rule/brackets` is older than the languages' own codes, and those who ignore it must still be obeyed.
Code CodeOf(const inner::Problem& problem, Code own) {
  constexpr std::string_view kSigns[] = {"quote", "brace", "never closed", "is missing its `}}`"};
  const auto is_shown = [&](std::string_view sign) {
    return problem.message.find(sign) != std::string::npos;
  };
  return std::ranges::any_of(kSigns, is_shown) ? Code::kRuleBrackets : own;
}

void CheckJmesPath(std::string_view text, NodeRef node, bool is_key, inner::JmesPath::Edition edition,
                   Diagnostics& diagnostics) {
  inner::Problem problem;
  const std::optional<inner::JmesPath> path = inner::JmesPath::Parse(text, problem, edition);
  std::optional<inner::Problem> found = path ? path->FindSlip(text) : problem;
  if (!found || !IsFinalText(text)) return;
  if (is_key) {
    found->help = Compose("an empty expression stands for its key, {}{}{}", Cite(text),
                          found->help.empty() ? "" : "; ", found->help);
    found->suggestion.clear();
  }
  Diagnostic diagnostic =
      is_key ? Diagnostic(Code::kRuleJmesPath, node.range(), found->message).Help(found->help)
             : AtCharacters(std::move(*found), Code::kRuleJmesPath, text, node);
  diagnostics.Add(path ? std::move(diagnostic).AsWarning() : std::move(diagnostic));
}

}  // namespace

void CheckSelector(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    inner::Problem problem;
    // Another rule asks for a selector that is not empty.
    if (text.empty() || inner::Selector::Parse(text, problem) || !IsFinalText(text)) return;
    diagnostics.Add(AtCharacters(problem, CodeOf(problem, Code::kRuleSelector), text, place.node));
  });
}

void CheckGoTemplate(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    if (text.find("{{") == std::string_view::npos) return;
    inner::Problem problem;
    if (const std::optional<inner::GoTemplate> parsed = inner::GoTemplate::Parse(text, problem)) {
      if (!parsed->slip()) return;
      problem = *parsed->slip();
      problem.message = "the template fails here: " + problem.message;
      diagnostics.Add(AtCharacters(problem, Code::kRuleTemplate, text, place.node).AsWarning());
    } else if (IsFinalText(eval::ReplaceText(text, "{{", " "))) {
      diagnostics.Add(AtCharacters(problem, CodeOf(problem, Code::kRuleTemplate), text, place.node));
    }
  });
}

void CheckJmesPaths(const Subject& subject, Diagnostics& diagnostics) {
  if (!subject.value.Is(Kind::kObject)) return;
  const auto edition =
      subject.words.empty() ? inner::JmesPath::Edition::kCommunity : inner::JmesPath::Edition::kOriginal;
  const eval::Field* field = subject.value.fields().data();
  subject.ForEachValue([&](const Value& value, const Place& place) {
    const std::string& key = (field++)->key;
    if (!value.Is(Kind::kString)) return;
    const bool is_key = value.string().empty();
    CheckJmesPath(is_key ? key : value.string(), place.node, is_key, edition, diagnostics);
  });
}

void CheckLinePattern(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    inner::Problem problem;
    // Here `<name>` is a capture, and not a placeholder of the documentation.
    std::string unbracketed(text);
    std::erase(unbracketed, '<');
    if (text.empty() || inner::LinePattern::Parse(text, problem) || !IsFinalText(unbracketed)) return;
    diagnostics.Add(AtCharacters(problem, Code::kRulePattern, text, place.node));
  });
}

void CheckHasGroup(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachText([&](std::string_view text, const Place& place) {
    if (text.empty() || !losses::GroupsOf(text).empty() || !IsFinalText(text)) return;
    diagnostics.Add(Diagnostic(Code::kRuleGroups, place.node.range(),
                               "this pattern has no capture group, so the stage replaces nothing")
                        .Help("put parentheses around the part to replace")
                        .AsWarning());
  });
}

}  // namespace oxbow::check::alloy
