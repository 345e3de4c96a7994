#include "ide/alloy/allowed_strings.h"

#include <algorithm>

#include "ide/alloy/ottl_choices.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::RuleTest;
using eval::Type;

bool IsLanguageRule(const catalog::ApplicableRule& rule, std::string_view language) {
  return rule.demand.test->kind == RuleTest::Kind::kIs && rule.demand.test->words[0] == language;
}

class AllowedStringFinder {
 public:
  using enum Completion::Rank;

  explicit AllowedStringFinder(const StringSpot& spot) : spot_(spot) {}

  std::vector<Completion> Run(const Wanted& wanted) {
    const catalog::AttributeSchema* schema = wanted.schema;
    if (schema == nullptr) {
      if (IsInField("type")) AddWordsOf("typed-objects");
      return std::move(choices_);
    }
    if (!wanted.type.Is(Type::Kind::kString) && !wanted.type.Is(Type::Kind::kDuration)) return {};
    const bool is_attribute = schema == spot_.body.AttributeNamed(spot_.attribute());
    // The schema has the contexts of all signals.
    const std::vector<std::string_view> contexts =
        is_attribute ? OttlContextsAt(spot_) : std::vector<std::string_view>();
    for (const std::string_view context : contexts) Add(context, kLikely);
    if (contexts.empty()) {
      for (const std::string& value : schema->values) Add(value, kLikely);
    }
    if (is_attribute) AddFromRules();
    if (wanted.type.Is(Type::Kind::kDuration)) AddUnits({"ms", "s", "m", "h"});
    if (schema->format == catalog::AttributeSchema::Format::kBytesSize) AddUnits({"B", "KiB", "MiB", "GiB"});
    AddDefault(schema->default_value);
    return std::move(choices_);
  }

 private:
  Completion* Add(std::string_view text, Completion::Rank rank) {
    if (text.empty()) return nullptr;
    Completion choice = spot_.ChoiceOf(text, "", rank);
    const auto known = std::ranges::find(choices_, choice.label, &Completion::label);
    return known != choices_.end() ? &*known : &choices_.emplace_back(std::move(choice));
  }

  bool IsInField(std::string_view key) const {
    const syntax::NodeRef parent = spot_.nodes[spot_.nodes.size() - 2];
    return parent.Is(syntax::NodeKind::kField) && parent.first_token().text() == key;
  }

  void AddWordsOf(std::string_view language) {
    for (const catalog::ApplicableRule& rule : rules_) {
      if (!IsLanguageRule(rule, language) || !spot_.IsSubjectOf(rule.demand)) continue;
      for (const std::string_view word : std::span(rule.demand.test->words).subspan(1)) Add(word, kLikely);
    }
  }

  void AddListed(const catalog::PlacedTest& placed, Completion::Rank rank) {
    const RuleTest& test = *placed.test;
    const bool lists_values = (test.kind == RuleTest::Kind::kIn || test.kind == RuleTest::Kind::kHas) &&
                              test.fields[0].view <= catalog::RuleField::View::kLowerCase;
    if (!lists_values || !spot_.IsSubjectOf(placed)) return;
    for (const std::string_view word : test.words) Add(word, rank);
  }

  void AddFromRules() {
    if (!choices_.empty()) return;
    for (const catalog::ApplicableRule& rule : rules_) AddListed(rule.demand, kLikely);
    AddWordsOf("time-layout");
    if (!choices_.empty()) return;
    // A value that another rule depends on means something, though there may be more.
    for (const catalog::ApplicableRule& rule : rules_) {
      for (const catalog::PlacedTest& condition : rule.conditions) AddListed(condition, kPossible);
    }
  }

  void AddUnits(std::initializer_list<std::string_view> units) {
    const std::string number = spot_.before.substr(0, spot_.before.find_first_not_of("0123456789."));
    if (number.empty()) return;
    for (const std::string_view unit : units) Add(number + std::string(unit), kLikely);
  }

  void AddDefault(const eval::Value& value) {
    if (value.Is(eval::Kind::kArray)) {
      for (const eval::Value& item : value.items()) AddDefault(item);
    } else if (Completion* choice =
                   value.Is(eval::Kind::kString) ? Add(value.string(), kPossible) : nullptr) {
      choice->detail = "default";
    }
  }

  const StringSpot& spot_;
  const std::vector<catalog::ApplicableRule> rules_ = spot_.Rules();
  std::vector<Completion> choices_;
};

}  // namespace

std::vector<Completion> AllowedStrings(const StringSpot& spot, const Wanted& wanted) {
  return AllowedStringFinder(spot).Run(wanted);
}

std::vector<std::string_view> RequiredKeys(const StringSpot& spot) {
  std::vector<std::string_view> keys;
  for (const catalog::ApplicableRule& rule : spot.Rules()) {
    if (!IsLanguageRule(rule, "objects-with") || !spot.IsSubjectOf(rule.demand)) continue;
    keys.insert(keys.end(), rule.demand.test->words.begin() + 1, rule.demand.test->words.end());
  }
  return keys;
}

}  // namespace oxbow::ide::alloy
