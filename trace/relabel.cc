#include "trace/relabel.h"

#include <algorithm>
#include <memory>

#include "eval/bytes/digests.h"
#include "eval/regex/regex.h"
#include "eval/text/text.h"
#include "syntax/unicode.h"
#include "trace/names.h"

namespace oxbow::trace {
namespace {

std::string_view ValueOfLabel(const Labels& labels, std::string_view name) {
  const auto found = labels.find(name);
  return found != labels.end() ? std::string_view(found->second) : std::string_view();
}

void SetOrDelete(Labels& labels, const std::string& name, std::string value) {
  if (value.empty()) {
    labels.erase(name);
  } else {
    labels[name] = std::move(value);
  }
}

// Each setting is read when it is first needed, so that one which is unknown stops only what depends on it.
class Rule {
 public:
  Rule(const Settings& settings, LabelNames names) : settings_(settings), names_(names) {}

  void Replace(Labels& labels, Turn& turn) {
    const std::string value = Value(labels);
    bool matches = false;
    Pattern().ForEachMatch(value, turn.budget, [&](eval::Regex::Groups groups) {
      matches = true;
      std::string name;
      Pattern().Expand(Target(), groups, name);
      if (names_ == LabelNames::kLegacy ? !IsLegacyName(name) : !IsValidName(name)) {
        turn.Note("no change: this component does not take \"{}\" as the name of a label", name);
        return false;
      }
      std::string replacement;
      Pattern().Expand(Replacement(), groups, replacement);
      if (replacement.empty()) NoteEmptyResult(labels, name, turn);
      SetOrDelete(labels, name, std::move(replacement));
      return false;
    });
    if (!matches && turn.surroundings.explains) SayWhetherItMatches(labels, value, false, turn);
  }

  template <bool kKeeps>
  void FilterByMatch(Labels& labels, Turn& turn) {
    const std::string value = Value(labels);
    const bool matches = Pattern().Finds(value, turn.budget);
    if (matches != kKeeps) turn.verdict = Turn::Verdict::kDropped;
    if (matches != kKeeps || turn.surroundings.explains) SayWhetherItMatches(labels, value, matches, turn);
  }

  template <bool kKeeps>
  void FilterByEquality(Labels& labels, Turn& turn) {
    const std::string value = Value(labels);
    const std::string_view other = ValueOfLabel(labels, Target());
    if ((value == other) != kKeeps) turn.verdict = Turn::Verdict::kDropped;
    turn.Say("{} is \"{}\" and `{}` is \"{}\"", Subject(), value, Target(), other);
  }

  template <char32_t (*kMap)(char32_t)>
  void ChangeCase(Labels& labels, Turn& turn) {
    std::string value = eval::MapCharacters(Value(labels), kMap);
    if (value.empty()) NoteEmptyResult(labels, Target(), turn);
    SetOrDelete(labels, Target(), std::move(value));
  }

  void HashMod(Labels& labels, Turn& /*turn*/) {
    const std::uint64_t modulus = settings_.Count("modulus", 0);
    if (modulus == 0) settings_.Refuse("`hashmod` needs a `modulus` above 0");
    std::uint64_t hash = 0;
    for (const char byte : eval::Md5(Value(labels)).substr(8))
      hash = hash << 8U | static_cast<unsigned char>(byte);
    labels[Target()] = std::to_string(hash % modulus);
  }

  void MapNames(Labels& labels, Turn& turn) {
    Labels copies;
    for (const auto& [name, value] : labels) {
      if (!Pattern().Finds(name, turn.budget)) continue;
      const auto [copy, is_new] =
          copies.emplace(Pattern().ReplaceAll(name, Replacement(), turn.budget), value);
      if (!is_new && copy->second != value) {
        turn.Stop(
            "it gives `{}` both \"{}\" and \"{}\", and which of them wins can vary between runs of Alloy",
            copy->first, copy->second, value);
      }
    }
    if (copies.empty()) turn.Note("no label's name matches `{}`", pattern_text_);
    copies.merge(labels);
    labels = std::move(copies);
  }

  template <bool kKeeps>
  void FilterNames(Labels& labels, Turn& turn) {
    const std::size_t deleted = std::erase_if(
        labels, [&](const auto& label) { return Pattern().Finds(label.first, turn.budget) != kKeeps; });
    if (deleted == 0 && !labels.empty())
      turn.Note("{} label's name matches `{}`", kKeeps ? "every" : "no", pattern_text_);
  }

 private:
  const eval::Regex& Pattern() {
    if (!pattern_) {
      pattern_text_ = settings_.Text("regex", "(.*)");
      // The text is pasted in as Alloy pastes it, so unbalanced parentheses reach past the anchors.
      pattern_.emplace((settings_.IsBefore(11) ? "^(?:" : "^(?s:") + pattern_text_ + ")$");
    }
    return *pattern_;
  }

  const std::string& Target() {
    if (!target_) target_ = settings_.NeededText("target_label");
    return *target_;
  }

  const std::string& Replacement() {
    if (!replacement_) replacement_ = settings_.Text("replacement", "$1");
    return *replacement_;
  }

  std::string Value(const Labels& labels) {
    if (!sources_) {
      std::vector<std::string> sources = settings_.Texts("source_labels");
      if (sources.size() > 1) separator_ = settings_.Text("separator", ";");
      sources_ = std::move(sources);
    }
    std::string value;
    for (const std::string& source : *sources_) {
      if (&source != sources_->data()) value += separator_;
      eval::AppendWithinLimit(ValueOfLabel(labels, source), value);
    }
    return value;
  }

  std::string Subject() const {
    std::string names;
    for (const std::string& source : *sources_) names += (names.empty() ? "" : separator_) + source;
    return names.empty() ? "the value" : '`' + names + '`';
  }

  bool LacksAllSources(const Labels& labels) const {
    return std::ranges::none_of(*sources_,
                                [&](const std::string& source) { return labels.contains(source); });
  }

  void SayWhetherItMatches(const Labels& labels, std::string_view value, bool matches, Turn& turn) const {
    const char* const verb = matches ? "matches" : "does not match";
    if (sources_->empty())
      return turn.Say("it has no `source_labels`, and \"\" {} `{}`", verb, pattern_text_);
    if (LacksAllSources(labels))
      return turn.Say("{} is not set, and \"{}\" {} `{}`", Subject(), value, verb, pattern_text_);
    turn.Say("{} is \"{}\", which {} `{}`", Subject(), value, verb, pattern_text_);
  }

  void NoteEmptyResult(const Labels& labels, std::string_view target, Turn& turn) const {
    if (!turn.surroundings.explains) return;
    if (!sources_->empty() && LacksAllSources(labels))
      return turn.Say("{} is not set, so `{}` gets no value", Subject(), target);
    turn.Say("the replacement is empty, so `{}` gets no value", target);
  }

  Settings settings_;
  LabelNames names_;
  std::optional<eval::Regex> pattern_;
  std::string pattern_text_;
  std::optional<std::vector<std::string>> sources_;
  std::string separator_;
  std::optional<std::string> target_;
  std::optional<std::string> replacement_;
};

struct RuleAction {
  std::string_view name;
  void (Rule::*run)(Labels&, Turn&);
};

constexpr RuleAction kRuleActions[] = {
    {"replace", &Rule::Replace},
    {"keep", &Rule::FilterByMatch<true>},
    {"drop", &Rule::FilterByMatch<false>},
    {"keepequal", &Rule::FilterByEquality<true>},
    {"dropequal", &Rule::FilterByEquality<false>},
    {"lowercase", &Rule::ChangeCase<syntax::ToLower>},
    {"uppercase", &Rule::ChangeCase<syntax::ToUpper>},
    {"hashmod", &Rule::HashMod},
    {"labelmap", &Rule::MapNames},
    {"labelkeep", &Rule::FilterNames<true>},
    {"labeldrop", &Rule::FilterNames<false>},
};

}  // namespace

Stage RelabelRule(const Settings& rule, LabelNames names) {
  const std::string name = rule.Text("action", "replace");
  const RuleAction* action = std::ranges::find(kRuleActions, name, &RuleAction::name);
  if (action == std::end(kRuleActions)) rule.Refuse("there is no such `action`");
  return {[state = std::make_shared<Rule>(rule, names), action](Entry& entry, Turn& turn) {
    (*state.*action->run)(entry.labels, turn);
  }};
}

Stage ExternalLabels(const Settings& component) {
  return {[external = component.Map("external_labels")](Entry& entry, Turn& /*turn*/) {
    for (const auto& [name, value] : external) {
      if (ValueOfLabel(entry.labels, name).empty()) SetOrDelete(entry.labels, name, value);
    }
  }};
}

}  // namespace oxbow::trace
