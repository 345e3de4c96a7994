#include "ide/alloy/rule_sentences.h"

#include <algorithm>

#include "catalog/rules/applicable.h"
#include "eval/alloy/inference.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::ApplicableRule;
using catalog::PlacedTest;
using catalog::RuleField;
using catalog::RuleTest;
using catalog::SchemaPath;

constexpr std::size_t kMostCited = 12;
// A longer one explains nothing.
constexpr std::size_t kLongestPattern = 40;

// The others add nothing to the type, or are only about likely mistakes.
constexpr std::pair<std::string_view, std::string_view> kLanguageNames[] = {
    {"go-template", "a Go template"},
    {"host-port", "a host and a port"},
    {"jmespath", "a JMESPath expression"},
    {"label-name", "a name of letters, digits and `_`"},
    {"line-pattern", "a LogQL pattern"},
    {"listen-address", "a host and a numeric port"},
    {"log-selector", "a LogQL selector, with any line filters"},
    {"regex", "a regular expression (RE2)"},
    {"regex-with-group", "a regular expression with a group"},
    {"time-layout", "a time layout of Go's, or a name such as `RFC3339` or `UnixMs`"},
    {"time-zone", "a time zone, such as `Europe/Paris`"},
    {"url", "a URL"},
    {"uuid", "a UUID"},
    {"yaml", "the exporter's own YAML"},
};

// Unlike `CiteAll`, it shortens no name.
std::string Listed(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string list;
  for (std::size_t index = 0; index < std::min(items.size(), kMostCited); ++index) {
    const bool is_last = index + 1 == items.size();
    list += Compose("{}`{}`", index == 0 ? "" : is_last ? Compose(" {} ", conjunction) : ", ", items[index]);
  }
  return items.size() > kMostCited ? Compose("{} {} {} more", list, conjunction, items.size() - kMostCited)
                                   : list;
}

std::string ListedTexts(std::span<const std::string_view> words) {
  std::vector<std::string> quoted;
  for (const std::string_view word : words) quoted.push_back(Compose("\"{}\"", word));
  return Listed(quoted, "or");
}

// A statement that can be made as a condition or as a demand. Empty if a test has no words.
struct Claim {
  enum class Verb : std::uint8_t { kBe, kInclude, kMatch };

  std::string AsCondition() const {
    constexpr std::string_view kForms[][2] = {
        {"is", "is not"}, {"includes", "does not include"}, {"matches", "does not match"}};
    return Compose("{} {} {}", subject, kForms[static_cast<std::size_t>(verb)][is_negated ? 1 : 0], rest);
  }

  std::string AsDemand(bool is_warning) const {
    constexpr std::string_view kForms[] = {"be", "include", "match"};
    return Compose("{} {}{} {} {}", subject,
                   is_warning ? "should"
                   : is_limit ? "may"
                              : "must",
                   is_negated ? " not" : "", kForms[static_cast<std::size_t>(verb)], rest);
  }

  std::string subject;
  std::string rest;
  bool is_negated = false;
  Verb verb = Verb::kBe;
  bool is_limit = false;  // The subject is "none of" or "at most one of".
};

class RuleWriter {
 public:
  using enum RuleTest::Kind;

  RuleWriter(const catalog::Catalog& catalog, SchemaPath topic, const ApplicableRule& rule)
      : catalog_(catalog), topic_(topic), rule_(rule), shared_(topic.size()) {
    const auto narrow = [&](const PlacedTest& test) {
      for (const SchemaPath path : test.paths) {
        const auto common = static_cast<std::size_t>(std::ranges::mismatch(path, topic).in1 - path.begin());
        shared_ = std::min({shared_, common, path.size() - 1});
      }
    };
    narrow(rule.demand);
    std::ranges::for_each(rule.conditions, narrow);
  }

  bool ConcernsTopic() const {
    const RuleTest& demand = *rule_.demand.test;
    // Such a record describes one mistake, and not what is allowed.
    if (rule_.is_warning && (!rule_.rule->message.empty() || demand.kind == kUnlike)) return false;
    if (Names(rule_.demand)) return true;
    if (rule_.depth == topic_.size())
      return demand.fields.size() > 1 || (AsksForPresence(demand) && rule_.conditions.empty());
    const auto is_trigger = [&](const PlacedTest& condition) {
      return Names(condition) && (demand.kind == kNeeds || AsksForPresence(*condition.test));
    };
    return (demand.kind <= kDefault || demand.kind == kNeeds) &&
           std::ranges::any_of(rule_.conditions, is_trigger);
  }

  // Empty if it has no words.
  std::string Write() const {
    std::string conditions;
    bool is_given = false;
    for (const PlacedTest& condition : rule_.conditions) {
      // "If it is set" goes without saying.
      if (AsksForPresence(*condition.test) && condition.paths == rule_.demand.paths) {
        is_given = true;
        continue;
      }
      const Claim claim = ClaimOf(condition, AsksForPresence(*condition.test));
      if (claim.rest.empty()) return {};
      conditions += (conditions.empty() ? "If " : " and ") + claim.AsCondition();
    }
    std::string demand = Demand(is_given);
    if (demand.empty()) return {};
    if (!conditions.empty()) return Compose("{}, {}.", conditions, demand);
    if (demand[0] >= 'a') demand[0] = static_cast<char>(demand[0] - 'a' + 'A');
    return demand + '.';
  }

 private:
  static bool AsksForPresence(const RuleTest& test) {
    return test.kind == kSet || test.kind == kWritten || test.kind == kChanged;
  }

  bool IsTopic(SchemaPath path) const { return std::ranges::equal(path, topic_); }
  bool Names(const PlacedTest& test) const {
    return std::ranges::any_of(test.paths, [&](SchemaPath path) { return IsTopic(path); });
  }

  std::string NameOf(SchemaPath path) const {
    std::string name;
    for (const std::string& step : path.subspan(shared_)) (name += name.empty() ? "" : ".") += step;
    return name;
  }

  std::string SubjectOf(const PlacedTest& test, std::size_t field = 0) const {
    const SchemaPath path = test.paths[field];
    if (path.back() == "@label") return "the block's label";
    const RuleField& read = test.test->fields[field];
    const catalog::AttributeSchema* attribute = FindMember(catalog_, path).attribute;
    const bool has_members = attribute != nullptr && (attribute->type.Is(eval::Type::Kind::kList) ||
                                                      attribute->type.Is(eval::Type::Kind::kMap));
    const bool is_of_whole =
        test.test->kind == kHas || test.test->kind == kLacks || test.test->kind <= kUnique;
    const char* part = read.view == RuleField::View::kLength
                           ? (attribute != nullptr ? "the length of " : "the number of ")
                       : read.view == RuleField::View::kServer ? "the server in "
                       : read.is_of_keys()           ? (is_of_whole ? "the set of keys in " : "each key in ")
                       : has_members && !is_of_whole ? "each value in "
                                                     : "";
    return Compose("{}`{}`", part, NameOf(path));
  }

  std::string Demand(bool is_given) const {
    const RuleTest& test = *rule_.demand.test;
    if (test.kind == kNeeds) return Compose("Alloy needs `--stability.level={}`", test.words[0]);
    if (test.kind == kListens)
      return Compose("no other component may listen on the same {} port",
                     test.words[0] == "tcp" ? "TCP" : "UDP");
    // Its help says in words what the pattern does.
    if (test.kind == kMatches && !rule_.rule->help.empty())
      return Compose("{} has a fixed form: {}", SubjectOf(rule_.demand), rule_.rule->help);
    Claim claim = ClaimOf(rule_.demand, !AsksForPresence(test));
    const catalog::Member member = test.kind == kSet && test.fields.size() == 1
                                       ? FindMember(catalog_, rule_.demand.paths[0])
                                       : catalog::Member();
    if (member.block != nullptr && member.block->repeatable)
      claim.subject = Compose("at least one {} block", claim.subject);
    const catalog::AttributeSchema* only = member.attribute;
    if (only != nullptr && !only->type.Is(eval::Type::Kind::kBool) &&
        (is_given || only->required || !only->default_value.Is(eval::Kind::kNull))) {
      const bool is_amount = eval::alloy::IsNumeric(only->type) || only->type.Is(eval::Type::Kind::kDuration);
      claim = {claim.subject, is_amount ? "zero" : "empty", true};
    }
    return claim.rest.empty() ? "" : claim.AsDemand(rule_.is_warning);
  }

  // With `may_narrow`, what is said of several fields is said of the topic alone, if it is one of them.
  Claim PresenceClaim(const PlacedTest& placed, bool may_narrow) const {
    const RuleTest::Kind kind = placed.test->kind;
    const bool is_negated = !AsksForPresence(*placed.test);
    const bool is_of_change = kind == kChanged || kind == kDefault;
    if (placed.paths.size() == 1 || (may_narrow && Names(placed))) {
      const SchemaPath path = placed.paths.size() == 1 ? placed.paths[0] : topic_;
      const catalog::AttributeSchema* attribute = FindMember(catalog_, path).attribute;
      const bool has_default = attribute != nullptr && !attribute->default_value.Is(eval::Kind::kNull);
      const bool is_flag = (kind == kSet || kind == kUnset) && attribute != nullptr &&
                           attribute->type.Is(eval::Type::Kind::kBool);
      const std::string subject =
          placed.paths.size() == 1 ? SubjectOf(placed) : Compose("`{}`", NameOf(path));
      if (is_flag) return {subject, is_negated ? "`false`" : "`true`"};
      return {subject, is_of_change && has_default ? "changed from its default" : "set", is_negated};
    }
    return {.subject = Compose("{} of {}", is_negated ? "none" : "at least one", ListedFields(placed)),
            .rest = is_of_change ? "changed from its default" : "set",
            .is_limit = is_negated};
  }

  std::string ListedFields(const PlacedTest& placed) const {
    std::vector<std::string> names;
    names.reserve(placed.paths.size());
    for (const SchemaPath path : placed.paths) names.push_back(NameOf(path));
    return Listed(names, "and");
  }

  static std::string LanguageName(const std::vector<std::string_view>& words) {
    if (words[0] == "ottl") {
      return Compose("an OTTL {} {} `{}`", words[2], words[3] == "in" ? "in the context" : "for the signal",
                     words[4]);
    }
    if (words[0] == "objects-with")
      return "an object with the key " + ListedTexts(std::span(words).subspan(1));
    const auto* row =
        std::ranges::find(kLanguageNames, words[0], [](const auto& each) { return each.first; });
    return std::string(row != std::end(kLanguageNames) ? row->second : "");
  }

  Claim ClaimOf(const PlacedTest& placed, bool may_narrow) const {
    const RuleTest& test = *placed.test;
    if (test.kind <= kDefault) return PresenceClaim(placed, may_narrow);
    if (test.kind == kAtMostOne)
      return {.subject = "at most one of " + ListedFields(placed), .rest = "set", .is_limit = true};
    const std::string subject = SubjectOf(placed);
    if (test.is_comparison()) {
      constexpr std::string_view kRelations[] = {"less than", "at most", "more than", "at least"};
      return {subject, Compose("{} {}", kRelations[static_cast<int>(test.kind) - static_cast<int>(kBelow)],
                               test.fields.size() > 1 ? SubjectOf(placed, 1) : std::string(test.words[0]))};
    }
    const std::string texts =
        ListedTexts(test.words) + (test.fields[0].is_lower_case() ? " (in any case)" : "");
    switch (test.kind) {
      case kUnique:
        return {subject, "free of repeats"};
      case kIn:
      case kNotIn:
        return {subject, texts, test.kind == kNotIn};
      case kHas:
      case kLacks:
        return {subject, texts, test.kind == kLacks, Claim::Verb::kInclude};
      case kLike:
      case kUnlike:
        return {subject, texts, test.kind == kUnlike, Claim::Verb::kMatch};
      case kMatches:
        if (test.words[0].size() > kLongestPattern) return {};
        return {subject, Compose("the regular expression `{}`", test.words[0]), false, Claim::Verb::kMatch};
      case kNotFrom:
        return {subject, "the handler of " + syntax::CiteAll(test.words, "or"), true};
      default:
        return {subject, LanguageName(test.words)};
    }
  }

  const catalog::Catalog& catalog_;
  SchemaPath topic_;
  const ApplicableRule& rule_;
  std::size_t shared_;  // How many names lead to the innermost block that has all its fields.
};

}  // namespace

std::vector<std::string> RuleSentences(const catalog::Catalog& catalog, SchemaPath path,
                                       catalog::Release release) {
  const SchemaPath block = FindMember(catalog, path).body != nullptr ? path : path.first(path.size() - 1);
  std::vector<std::string> sentences;
  for (const ApplicableRule& rule : RulesAlong(block, release)) {
    const RuleWriter writer(catalog, path, rule);
    std::string sentence = writer.ConcernsTopic() ? writer.Write() : "";
    if (!sentence.empty() && std::ranges::count(sentences, sentence) == 0)
      sentences.push_back(std::move(sentence));
  }
  return sentences;
}

}  // namespace oxbow::ide::alloy
