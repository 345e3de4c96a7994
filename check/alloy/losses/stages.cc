// Log stages that read what cannot exist.
#include <algorithm>

#include "check/alloy/losses/absence.h"
#include "check/alloy/losses/judges.h"
#include "check/alloy/vocabulary.h"
#include "inner/selector/selector.h"

namespace oxbow::check::alloy::losses {
namespace {

// Whether the matcher's operand matches an empty value.
std::optional<bool> MatchesAbsence(const inner::Selector::Test& test) {
  return test.regex ? WholePattern(test.operand).Matches("") : test.operand.empty();
}

bool HasNoSuchValue(const inner::Selector::Test& test, const Presence& presence) {
  if (test.is_negated || test.operand.empty()) return false;
  if (test.regex) return CannotMatch(WholePattern(test.operand), presence);
  return !presence.is_open && std::ranges::none_of(presence.shapes, [&](const Shape& shape) {
    if (shape.kind == Shape::Kind::kEnds)
      return test.operand.starts_with(shape.start) && test.operand.ends_with(shape.end);
    return shape.kind == Shape::Kind::kGroup || shape.start == test.operand;
  });
}

// As in `{job="shop.*"}` and `{filename="/var/log/*.log"}`.
bool ComparesWithPattern(const inner::Selector::Test& test) {
  const auto has = [&](std::string_view part) { return test.operand.find(part) != std::string::npos; };
  return !test.regex && (has(".*") || has(".+") || (test.label == "filename" && has("*")));
}

}  // namespace

void JudgeReading(const Stop& stop, Names& names, Warnings& warnings) {
  const catalog::LabelFact& fact = *stop.fact;
  for (const Mention& mention :
       MentionsIn(*stop.at.block, fact.form, fact.path, fact.words).value_or(std::vector<Mention>())) {
    if (fact.verb != catalog::LabelFact::Verb::kReadsLabel &&
        names.MayHave(stop.arrival.extracted, mention.name))
      continue;
    if (fact.verb != catalog::LabelFact::Verb::kReads && names.MayHave(stop.arrival.labels, mention.name))
      continue;
    const std::string outcome = Compose("`{}` never finds this value", stop.at.block->name);
    warnings.push_back((fact.verb == catalog::LabelFact::Verb::kReadsLabel
                            ? ExplainMissingLabel
                            : ExplainMissingKey)(stop, mention, outcome, names));
  }
}

void JudgeSelector(const Stop& stop, Names& names, Warnings& warnings) {
  const Statement& stage = *stop.at.block;
  const std::string_view text = StringOf(stage, stop.fact->words[0]).value_or("");
  inner::Problem problem;
  const std::optional<inner::Selector> selector =
      text.empty() || HasPlaceholder(text) ? std::nullopt : inner::Selector::Parse(text, problem);
  if (!selector) return;
  const NodeRef node = Assignment(stage.Find(stop.fact->words[0])->node).value();
  for (const inner::Selector::Test& test : selector->tests()) {
    if (test.is_filter()) break;
    const Presence presence = names.Find(stop.arrival.labels, test.label);
    const Mention label{test.label, node, {}, text, Range::At(test.range.start, test.label.size())};
    if (presence.may_exist()) {
      const Mention matcher{.node = node, .text = text, .part = test.range};
      if (ComparesWithPattern(test))
        return warnings.push_back(
            Diagnostic(Code::kLossMatch, matcher.range(),
                       Compose("this {}: {} is compared as literal text",
                               test.is_negated ? "matches every entry" : "selector can never match",
                               Cite(test.operand)))
                .Help("for a regex, write `=~` or `!~`, where any text is `.*`")
                .AsWarning());
      if (!HasNoSuchValue(test, presence)) continue;
      return warnings.push_back(Diagnostic(Code::kLossMatch, matcher.range(),
                                           Compose("this selector can never match: {} is always {}",
                                                   Cite(test.label), DescribeValues(presence)))
                                    .Help(test.regex
                                              ? "the regex is anchored, so it must match the whole value"
                                              : "`=` compares the whole value; for a regex, write `=~`")
                                    .AsWarning());
    }
    const std::optional<bool> matches = MatchesAbsence(test);
    if (matches == test.is_negated)
      return warnings.push_back(ExplainMissingLabel(stop, label, "this selector can never match", names));
    // `{job=~".*"}` and `{level=""}` may be meant to select everything.
    if (matches && test.is_negated) {
      const bool drops_all = selector->tests().size() == 1 && StringOf(stage, "action") == "drop";
      return warnings.push_back(ExplainMissingLabel(
          stop, label, drops_all ? "this stage drops every entry" : "this matches every entry", names));
    }
  }
}

}  // namespace oxbow::check::alloy::losses
