// Relabel rules that can never work, or that drop everything.
#include <algorithm>
#include <map>
#include <set>

#include "check/alloy/losses/absence.h"
#include "check/alloy/losses/judges.h"
#include "check/alloy/losses/relabel_rule.h"
#include "check/alloy/vocabulary.h"
#include "eval/text/reading.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy::losses {
namespace {

constexpr std::string_view kAnchoredHelp =
    "the regex is anchored, so it must match the whole text: any more text is `.*`";

// The first `$1` or `${name}` in `text` that stands for no group. Empty if there is none.
std::string_view FindMissingGroup(std::string_view text, std::string_view regex) {
  if (text.find('$') == std::string_view::npos) return {};
  const std::vector<RegexGroup> groups = GroupsOf(regex);
  for (eval::Cursor cursor(text); !cursor.at_end();) {
    cursor.TakeWhile([](char byte) { return byte != '$'; });
    const std::size_t start = cursor.offset();
    if (cursor.Take("$$") || !cursor.Take('$')) continue;
    const bool has_braces = cursor.Take('{');
    const std::string_view name = cursor.TakeWhile(syntax::IsAsciiWordByte);
    if (name.empty() || (has_braces && !cursor.Take('}'))) continue;
    const std::optional<std::uint64_t> number = eval::ParseUnsigned(name, 10);
    // `$1_x` and `$HOME` have warnings of their own.
    if (!number && (syntax::IsAsciiDigit(name[0]) || name != syntax::InLowerCase(name))) continue;
    if (number ? *number > groups.size() : std::ranges::count(groups, name, &RegexGroup::name) == 0)
      return cursor.Since(start);
  }
  return {};
}

// A branch such as `go_` or `go_*`, which is meant to match what starts so. Empty if there is none.
std::string_view FindBarePrefix(const WholePattern& pattern) {
  for (const WholePattern::Branch& branch : pattern.branches()) {
    const bool is_glob = !branch.start.empty() && branch.written == branch.start + "_*";
    if (is_glob || (branch.is_plain && branch.start.ends_with('_') && !branch.start.ends_with("__")))
      return branch.written;
  }
  return {};
}

// A branch such as `up, go_info` or the first of `up | go_info`. Empty if there is none.
std::string_view FindSpacedName(const WholePattern& pattern) {
  for (const WholePattern::Branch& branch : pattern.branches()) {
    if (branch.is_plain && (branch.start.starts_with(' ') || branch.start.ends_with(' ') ||
                            branch.start.find(',') != std::string::npos))
      return branch.written;
  }
  return {};
}

// Such as `__meta_kubernetes_`. Empty for a label that no source owns.
std::string_view FamilyOf(std::string_view label) {
  constexpr std::string_view kMeta = "__meta_";
  constexpr std::string_view kJournal = "__journal_";
  if (label.starts_with(kJournal)) return kJournal;
  return label.starts_with(kMeta) ? label.substr(0, label.find('_', kMeta.size()) + 1) : "";
}

using FactsByFamily = std::map<std::string_view, std::vector<const catalog::LabelFact*>>;

FactsByFamily FindGiversOfFamilies() {
  FactsByFamily givers;
  for (const std::string_view block : catalog::BlocksWithLabelFacts()) {
    for (const catalog::LabelFact& fact : *catalog::FindLabelFacts(block)) {
      if (fact.verb != catalog::LabelFact::Verb::kGives) continue;
      std::set<std::string_view> families{FamilyOf(fact.prefix)};
      for (const std::string_view word : fact.words) families.insert(FamilyOf(word));
      families.erase("");
      for (const std::string_view family : families) givers[family].push_back(&fact);
    }
  }
  return givers;
}

// The name that was meant, if no source at all gives `name` and one gives a name like it.
std::string FindMeantSourceLabel(std::string_view name) {
  const std::string_view family = FamilyOf(name);
  if (family.empty()) return {};
  static const FactsByFamily kGivers = FindGiversOfFamilies();
  const auto givers = kGivers.find(family);
  if (givers == kGivers.end()) return {};
  Names names;
  const Step* all = nullptr;
  for (const catalog::LabelFact* fact : givers->second)
    all = names.Add({.kind = Step::Kind::kFact, .before = all, .fact = fact});
  return names.MayHave(all, name) ? "" : NearestIn(all, name, names);
}

class RuleJudge {
 public:
  RuleJudge(const Stop& stop, Names& names, Warnings& warnings)
      : stop_(stop), block_(*stop.at.block), rule_(block_), names_(names), warnings_(warnings) {}

  void Judge() {
    if (!rule_.action) return;
    if (rule_.action == "replace" && HasTrait("legacy")) JudgeTarget();
    if (HasTrait("cannot-drop") && syntax::IsOneOf(*rule_.action, {"keep", "drop", "keepequal", "dropequal"}))
      return WarnOfDropping();
    if (!rule_.regex) return;
    const WholePattern pattern(*rule_.regex);
    const std::size_t before = warnings_.size();
    if (rule_.action->starts_with("label")) {
      JudgeNames(pattern);
    } else if (const auto sources = MentionsIn(block_, catalog::LabelFact::Form::kText, "source_labels")) {
      JudgeSources(*sources, pattern);
      if (warnings_.size() == before) JudgeSpelling(*sources);
      if (warnings_.size() == before && sources->empty() && rule_.action == "replace") JudgeConstant();
    }
    if (warnings_.size() == before && (rule_.action == "replace" || rule_.action == "labelmap"))
      JudgeGroups();
  }

  bool does_harm = false;

 private:
  bool HasTrait(std::string_view word) const { return std::ranges::count(stop_.fact->words, word) > 0; }

  void Warn(Code code, std::string_view attribute, std::string message, std::string_view help) {
    warnings_.push_back(
        Diagnostic(code, RangeOf(block_, attribute), std::move(message)).Help(std::string(help)).AsWarning());
  }

  // What the rule comes to if its regex always, or never, matches.
  std::string_view Outcome(bool matches) const {
    if (rule_.action == "keep" || rule_.action == "drop")
      return matches == (rule_.action == "drop") ? "this rule drops everything"
                                                 : "this rule never drops anything";
    return matches ? "this rule never has a value to work on" : "this rule can never match";
  }

  void WarnOfDropping() {
    Warn(Code::kLossMatch, "action",
         Compose("this rule never drops anything: in the `relabel_rules` of {}, a dropped entry is still "
                 "sent, but may lack labels",
                 Cite(stop_.runner->entity->id)),
         stop_.runner->block.Find("targets") != nullptr
             ? "filter the `targets` instead: take them from the `output` of a `discovery.relabel`"
             : "copy the value to a label here, and drop the entry in a later `loki.relabel` or "
               "`stage.match`");
  }

  void JudgeTarget() {
    const std::string_view target = rule_.target.value_or("");
    if (target.empty() || target.find('$') != std::string_view::npos) return;
    std::string legal = (syntax::IsAsciiDigit(target[0]) ? "_" : "") + std::string(target);
    std::ranges::replace_if(legal, std::not_fn(syntax::IsAsciiWordByte), '_');
    if (legal != target)
      Warn(Code::kLossLabel, "target_label",
           Compose("this rule changes nothing: `{}` cannot set a label named {}", stop_.runner->entity->name,
                   Cite(target)),
           Compose("use only letters, digits and `_`, as in {}", Cite(legal)));
  }

  // For targets that are not in sight, as in a module.
  void JudgeSpelling(const std::vector<Mention>& sources) {
    for (const Mention& source : sources) {
      if (!source.name.starts_with("__")) continue;
      const Presence presence = names_.Find(stop_.arrival.labels, source.name);
      if (!presence.is_open || !presence.shapes.empty()) continue;
      const std::string meant = FindMeantSourceLabel(source.name);
      if (meant.empty()) continue;
      warnings_.push_back(
          Diagnostic(Code::kLossLabel, source.range(),
                     Compose("this value is always empty: no component gives a label {}", Cite(source.name)))
              .Help(Compose("did you mean {}?", Cite(meant)))
              .AsWarning());
    }
  }

  // A `replace` with no `source_labels`.
  void JudgeConstant() {
    if (!rule_.replacement || rule_.target.value_or("").empty()) return;
    if (rule_.replacement->starts_with("__meta_") &&
        names_.MayHave(stop_.arrival.labels, *rule_.replacement) &&
        rule_.replacement->find('$') == std::string_view::npos)
      return Warn(Code::kLossLabel, "replacement",
                  Compose("this rule never reads the label {}: `replacement` is literal text",
                          Cite(*rule_.replacement)),
                  "name the label in `source_labels`, and leave `replacement` out");
    // Where the label may exist, this is a way to remove it.
    if (rule_.regex == "(.*)" && syntax::IsOneOf(*rule_.replacement, {"$1", "${1}"}) &&
        !names_.MayHave(stop_.arrival.labels, *rule_.target))
      Warn(Code::kLossLabel, "target_label",
           Compose("this rule never sets {}: it has no `source_labels`, so `$1` is empty",
                   Cite(*rule_.target)),
           "name the label to copy in `source_labels`, or give fixed text as `replacement`");
  }

  void JudgeGroups() {
    for (const auto& [attribute, text] :
         {std::pair{"replacement", rule_.replacement}, {"target_label", rule_.target}}) {
      const std::string_view missing = FindMissingGroup(text.value_or(""), *rule_.regex);
      if (missing.empty()) continue;
      const bool is_default = block_.Find(attribute) == nullptr;
      return Warn(Code::kRuleGroups, is_default ? "regex" : attribute,
                  Compose("the regex has no capture group for {}{}, which is therefore empty",
                          is_default ? "the default replacement " : "", Cite(missing)),
                  is_default ? "put parentheses around the part to keep, or set `replacement`"
                             : "put parentheses around the part to keep, or refer to a group that it has");
    }
  }

  void JudgeNames(const WholePattern& pattern) {
    if (rule_.action == "labeldrop" && (pattern.MatchesEverything() || rule_.regex == ".+"))
      return Warn(Code::kLossMatch, "regex", "this rule removes every label",
                  "set `regex` to the names to remove");
    if (const std::string_view prefix = FindBarePrefix(pattern); !prefix.empty())
      return Warn(Code::kLossMatch, "regex",
                  Compose("{} can never match a label that only starts so", Cite(prefix)), kAnchoredHelp);
    if (rule_.action != "labelmap") return;
    for (const WholePattern::Branch& branch : pattern.branches()) {
      if (branch.start.size() < 2) return;
      if (branch.is_plain ? names_.MayHave(stop_.arrival.labels, branch.start)
                          : names_.MayHavePrefix(stop_.arrival.labels, branch.start))
        return;
    }
    const WholePattern::Branch& first = pattern.branches()[0];
    const Mention label{first.start + (first.is_plain ? "" : "NAME"),
                        Assignment(block_.Find("regex")->node).value()};
    warnings_.push_back(ExplainMissingLabel(stop_, label, "this rule can never match", names_));
  }

  void JudgeSources(const std::vector<Mention>& sources, const WholePattern& pattern) {
    if (rule_.action == "drop" && pattern.MatchesEverything())
      return Warn(Code::kLossMatch, "regex",
                  Compose("this rule drops everything: {} matches all values, even an empty one",
                          block_.Find("regex") != nullptr ? "its regex" : "the default regex `(.*)`"),
                  "set `regex` to the values to drop; to drop whatever has the label, write `.+`");
    std::vector<const Mention*> missing;
    for (const Mention& source : sources) {
      if (!names_.MayHave(stop_.arrival.labels, source.name)) missing.push_back(&source);
    }
    if (!rule_.separator) return;
    if (missing.size() == sources.size()) return JudgeEmptyValue(missing, pattern);
    // One of several may be there for another kind of target, as a fallback.
    for (const Mention* source : missing) {
      const Presence presence = names_.Find(stop_.arrival.labels, source->name);
      if (source->name.starts_with("__") && presence.withheld.empty() &&
          (presence.remover != nullptr || !NearestIn(stop_.arrival.labels, source->name, names_).empty()))
        return warnings_.push_back(
            ExplainMissingLabel(stop_, *source, "this part of the value is always empty", names_));
    }
    if (syntax::IsOneOf(*rule_.action, {"replace", "keep", "drop"}))
      sources.size() == 1 ? JudgeValues(sources[0], pattern) : JudgeSeparator(pattern);
  }

  // No source label can exist, or there is none.
  void JudgeEmptyValue(const std::vector<const Mention*>& missing, const WholePattern& pattern) {
    std::string value;
    for (std::size_t count = 1; count < missing.size(); ++count) value += *rule_.separator;
    const std::optional<bool> matches = pattern.Matches(value);
    if (!matches) return;
    if (missing.empty()) {
      if (!*matches)
        Warn(Code::kLossMatch, "regex",
             Compose("{}: it has no `source_labels`, so the regex sees an empty text", Outcome(false)),
             "name the labels to test in `source_labels`; to select labels by name, use `labeldrop` or "
             "`labelkeep`");
      return;
    }
    // These ask for the label to be absent, as before they give it a default, and so they work.
    const bool uses_value = !rule_.replacement || rule_.replacement->find('$') != std::string_view::npos;
    if (*matches && (rule_.action == "keep" || (rule_.action == "replace" && !uses_value)) &&
        !pattern.MatchesEverything())
      return;
    // As when a source is given these rules, and also forwards to the component that has them.
    const Step* remover = names_.Find(stop_.arrival.labels, missing[0]->name).remover;
    const bool is_hidden = remover != nullptr && remover->kind == Step::Kind::kHide;
    const bool erases = is_hidden && *matches && rule_.action == "replace" &&
                        syntax::IsOneOf(rule_.replacement.value_or(""), {"$1", "${1}"}) &&
                        !names_.Find(stop_.arrival.labels, rule_.target.value_or("")).shapes.empty();
    does_harm = erases || (is_hidden && rule_.action == (*matches ? "drop" : "keep"));
    const std::string outcome =
        erases ? Compose("this rule empties, and so removes, the label {}", Cite(*rule_.target))
               : std::string(Outcome(*matches));
    warnings_.push_back(ExplainMissingLabel(stop_, *missing[0], outcome, names_));
  }

  void JudgeValues(const Mention& source, const WholePattern& pattern) {
    if (rule_.action == "keep" && block_.Find("regex") == nullptr)
      return Warn(
          Code::kLossMatch, "regex",
          "this rule keeps everything: the default regex `(.*)` matches all values, even an empty one",
          "set `regex` to the values to keep; to keep whatever has the label, write `.+`");
    if (pattern.MatchesEverything()) return;
    if (const std::string_view prefix = source.name == "__name__" ? FindBarePrefix(pattern) : "";
        !prefix.empty())
      return Warn(Code::kLossMatch, "regex",
                  Compose("{} can never match a metric whose name only starts so", Cite(prefix)),
                  kAnchoredHelp);
    if (const std::string_view spaced = source.name == "__name__" ? FindSpacedName(pattern) : "";
        !spaced.empty())
      return Warn(
          Code::kLossMatch, "regex",
          Compose("{} can never match a metric's name: spaces and commas count as part of it", Cite(spaced)),
          "put only `|` between the names");
    if (source.name == "__name__" && rule_.action == "drop" && syntax::IsOneOf(*rule_.regex, {".+", "(.+)"}))
      return Warn(Code::kLossMatch, "regex", "this rule drops everything: all series have a `__name__`",
                  "set `regex` to the names to drop");
    const Presence presence = names_.Find(stop_.arrival.labels, source.name);
    if (CannotMatch(pattern, presence))
      Warn(Code::kLossMatch, "regex",
           Compose("{}: {} is always {}, which the regex can never match", Outcome(false), Cite(source.name),
                   DescribeValues(presence)),
           "the regex is anchored, so it must match the whole value, in the same case");
  }

  void JudgeSeparator(const WholePattern& pattern) {
    const auto lacks_it = [&](const WholePattern::Branch& branch) {
      return branch.is_plain && branch.start.find(*rule_.separator) == std::string::npos;
    };
    if (std::ranges::all_of(pattern.branches(), lacks_it))
      Warn(Code::kLossMatch, "regex",
           Compose("{}: the source labels are joined by the separator {}, which the regex lacks",
                   Outcome(false), Cite(*rule_.separator)),
           "the regex is anchored, so it must match the whole joined value, or it can never match");
  }

  const Stop& stop_;
  const Statement& block_;
  RelabelRule rule_;
  Names& names_;
  Warnings& warnings_;
};

}  // namespace

bool CannotMatch(const WholePattern& pattern, const Presence& presence) {
  const auto may_match = [&](const Shape& shape) {
    if (shape.kind == Shape::Kind::kEnds) return pattern.MayMatch(shape.start, shape.end);
    return shape.kind == Shape::Kind::kGroup || pattern.Matches(shape.start) != false;
  };
  const auto is_unknown = [](const Shape& shape) {
    return shape.kind == Shape::Kind::kEnds && shape.start.empty() && shape.end.empty();
  };
  return !presence.is_open && !presence.shapes.empty() && std::ranges::none_of(presence.shapes, is_unknown) &&
         std::ranges::none_of(presence.shapes, may_match) && pattern.Matches("") == false;
}

bool JudgeRule(const Stop& stop, Names& names, Warnings& warnings) {
  RuleJudge judge(stop, names, warnings);
  judge.Judge();
  return judge.does_harm;
}

}  // namespace oxbow::check::alloy::losses
