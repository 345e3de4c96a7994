#include "check/alloy/rules/wording.h"

#include "eval/alloy/print.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

// A field with its value, and the name that users know it by.
struct Mention {
  Mention(const RuleField& field, const Site& site) : setting(site.Read(field.path)), view(field.view) {
    std::string_view path = field.path;
    const Body* owner = &site.body();
    for (; path.starts_with("../") && owner->outer != nullptr; owner = owner->outer) path.remove_prefix(3);
    name = path.substr(0, path.find('@'));
    if (path.ends_with("@label")) name += "label";
    if (owner != &site.body() && owner->outer != nullptr) name = Compose("{}/{}", owner->name, name);
    std::ranges::replace(name, '/', '.');
    const Statement* statement = setting.statement;
    name_range = NameRange(statement != nullptr ? statement->node : site.body().node);
    value_range = statement != nullptr && setting.is_attribute() ? setting.place().node.range() : name_range;
  }

  bool is_written() const { return setting.statement != nullptr; }
  bool is_bool() const { return setting.is_attribute() && setting.schema->type.Is(Type::Kind::kBool); }

  // "`a` ("10s" by default)"
  std::string WithAmount() const {
    if (view == RuleField::View::kLength)
      return Compose("the {} of `{}`",
                     setting.is_attribute() && !setting.value.Is(Kind::kArray) ? "length" : "number", name);
    if (setting.value.Is(Kind::kNull)) return Compose("`{}` (0 by default)", name);
    return Compose("`{}` ({}{})", name, eval::alloy::Print(setting.value), is_written() ? "" : " by default");
  }

  Setting setting;
  RuleField::View view;
  std::string name;
  Range name_range;
  Range value_range;
};

// Those that are present for the test at least as surely as `least`, in source order.
std::vector<Mention> MentionPresent(const RuleTest& test, const Site& site, Truth least) {
  std::vector<Mention> present;
  for (const RuleField& field : test.fields) {
    if (Mention mention(field, site); IsPresent(test.kind, mention.setting) >= least)
      present.push_back(std::move(mention));
  }
  std::ranges::stable_sort(present, {}, [](const Mention& mention) { return mention.name_range.start; });
  return present;
}

std::string CiteFields(const RuleTest& test, const Site& site) {
  std::vector<std::string> names;
  for (const RuleField& field : test.fields) {
    const Mention mention(field, site);
    names.push_back(mention.is_bool() && test.kind == RuleTest::Kind::kSet ? mention.name + " = true"
                                                                           : mention.name);
  }
  return CiteAll(std::vector<std::string_view>(names.begin(), names.end()), "or");
}

std::string CiteWords(std::vector<std::string_view> words) {
  std::erase(words, "");
  return CiteAll(words, "or");
}

// A condition that is true, as in "`action` is `replace`". Empty if it would not help.
std::string DescribeCondition(const RuleTest& test, const Site& site) {
  using enum RuleTest::Kind;
  const Mention first(test.fields[0], site);
  if (test.kind == kSet || test.kind == kWritten || test.kind == kChanged)
    return Compose("`{}` is set", MentionPresent(test, site, Truth::kYes).front().name);
  if (test.kind == kUnset || test.kind == kAbsent) return Compose("there is no {}", CiteFields(test, site));
  if (test.kind == kHas || test.kind == kLacks)
    return Compose("`{}` {} {}", first.name, test.kind == kHas ? "has" : "lacks", CiteWords(test.words));
  const Value& value = first.setting.value;
  const bool is_told = test.is_comparison() || test.kind == kIn || test.kind == kNotIn;
  if (!is_told || first.view == RuleField::View::kLength || !(value.Is(Kind::kString) || value.is_number()))
    return {};
  return Compose("`{}` is {}{}", first.name, Cite(TextOf(value).value_or("")),
                 first.is_written() ? "" : ", as it is by default");
}

class Explainer {
 public:
  using enum RuleTest::Kind;

  Explainer(const Rule& rule, const Site& site)
      : demand_(rule.demand), site_(site), first_(demand_.fields[0], site) {
    for (const RuleTest& condition : rule.conditions) {
      const bool is_own = std::ranges::find(demand_.fields, condition.fields[0].path, &RuleField::path) !=
                          demand_.fields.end();
      // What is not there does not explain a clash or a limit.
      const bool is_idle = (condition.kind == kUnset || condition.kind == kAbsent) &&
                           (demand_.kind == kAtMostOne ||
                            (demand_.is_comparison() && demand_.fields[0].view == RuleField::View::kValue));
      const std::string text = is_own || is_idle ? "" : DescribeCondition(condition, site);
      if (text.empty()) continue;
      when_ += (when_.empty() ? " when " : " and ") + text;
      if (condition.kind == kIn || condition.kind == kNotIn) chooser_.emplace(condition.fields[0], site);
    }
  }

  Diagnostic Explain(const Verdict& verdict) const {
    if (demand_.is_comparison()) return demand_.fields.size() > 1 ? Misordered() : OutOfRange();
    switch (demand_.kind) {
      case kSet:
      case kWritten:
      case kChanged:
        return Missing();
      case kUnset:
      case kAbsent:
      case kDefault:
        return Forbidden();
      case kAtMostOne: {
        const std::vector<Mention> present = MentionPresent(demand_, site_, Truth::kYes);
        return Clash(present[0], present[1]);
      }
      default:
        return BadItem(verdict);
    }
  }

  Diagnostic Clash(const Mention& first, const Mention& second) const {
    Diagnostic clash(Code::kRuleExclusive, second.name_range,
                     Compose("`{}` and `{}` exclude each other{}: at most one may be set", first.name,
                             second.name, when_));
    if (!first.is_written())
      return std::move(clash).Help(
          Compose("{}, so turn it off, or remove `{}`", first.WithAmount() + " is set", second.name));
    return std::move(clash).See(first.name_range, "the other is here").Help("remove one of them");
  }

 private:
  Diagnostic Missing() const {
    if (demand_.fields.size() == 1 && first_.is_written() && !first_.is_bool()) {
      const bool is_zero = first_.setting.value.is_number() ||
                           (first_.setting.value.Is(Kind::kString) && !first_.setting.value.string().empty());
      return Diagnostic(Code::kRuleIncomplete, first_.value_range,
                        Compose("`{}` must not be {}{}", first_.name, is_zero ? "0" : "empty", when_))
          .Help(HelpWithValue("give it a value"));
    }
    const bool is_by_default = chooser_ && !chooser_->is_written();
    return Diagnostic(Code::kRuleIncomplete, NameRange(site_.body().node),
                      Compose("`{}` needs {}{}", site_.body().name, CiteFields(demand_, site_), when_))
        .Help(is_by_default ? Compose("set it, or choose another `{}`", chooser_->name) : "");
  }

  Diagnostic Forbidden() const {
    const Mention culprit = MentionPresent(demand_, site_, Truth::kYes).back();
    return Diagnostic(Code::kRuleExclusive, culprit.name_range,
                      Compose("`{}` is not allowed{}", culprit.name, when_))
        .Help(chooser_ ? Compose("remove it, or choose another `{}`", chooser_->name) : "remove it");
  }

  Diagnostic Misordered() const {
    const Mention second(demand_.fields[1], site_);
    const bool is_rising = demand_.kind == kBelow || demand_.kind == kAtMost;
    const Mention& low = is_rising ? first_ : second;
    const Mention& high = is_rising ? second : first_;
    const bool is_strict = demand_.kind == kBelow || demand_.kind == kAbove;
    return Diagnostic(Code::kRuleOrder, (low.is_written() ? low : high).value_range,
                      Compose("{} must {} {}{}", low.WithAmount(), is_strict ? "be less than" : "not exceed",
                              high.WithAmount(), when_))
        .Help(Compose("lower `{}`, or raise `{}`", low.name, high.name));
  }

  Diagnostic OutOfRange() const {
    constexpr std::string_view kRelations[] = {"below", "at most", "above", "at least"};
    const std::string_view relation = kRelations[static_cast<int>(demand_.kind) - static_cast<int>(kBelow)];
    return Diagnostic(Code::kRuleRange, first_.value_range,
                      Compose("{} must be {} {}{}", first_.WithAmount(), relation, demand_.words[0], when_))
        .Help(HelpWithValue(demand_.kind >= kAbove ? "raise it" : "lower it"));
  }

  Diagnostic BadItem(const Verdict& verdict) const {
    const NodeRef node = verdict.place.node;
    const Range range = !node ? first_.value_range : Block::Fits(node) ? NameRange(node) : node.range();
    const std::string text = TextOf(verdict.item).value_or("");
    const bool is_secret = first_.setting.is_attribute() && first_.setting.schema->takes_secrets();
    const std::string shown = is_secret ? "this text" : Cite(eval::alloy::Quote(text));
    const std::string subject =
        Compose("{}`{}`", demand_.fields[0].is_of_keys() ? "a key of " : "", first_.name);
    switch (demand_.kind) {
      case kUnique:
        return Diagnostic(Code::kRuleDuplicate, range, Compose("`{}` has {} twice", first_.name, shown))
            .Help("each must be unique: change or remove one");
      case kHas:
        return {Code::kRuleIncomplete, range,
                Compose("`{}` must include {}{}", first_.name, CiteWords(demand_.words), when_)};
      case kNotFrom:
        return {Code::kRuleHandler, range,
                Compose("`{}` cannot come from `{}`", first_.name, SourceOf(verdict.item))};
      case kIn:
        return NotAChoice(text, node, range);
      case kNotIn:
      case kLacks:
        return {Code::kRuleChoice, range, Compose("{} cannot be {}{}", subject, shown, when_)};
      default:
        return Diagnostic(Code::kRuleText, range, Compose("{} cannot be {}{}", subject, shown, when_))
            .Help(Compose("it must {} {}",
                          demand_.kind == kMatches ? "match"
                          : demand_.kind == kLike  ? "have the form"
                                                   : "not have the form",
                          CiteWords(demand_.words)));
    }
  }

  Diagnostic NotAChoice(std::string_view text, NodeRef node, Range range) const {
    if (!node || !when_.empty()) {
      return {Code::kRuleChoice, range,
              Compose("`{}` must be {}{}", first_.name, CiteWords(demand_.words), when_)};
    }
    Diagnostic diagnostic = *CheckChoice(first_.name, text, node, demand_.words, false);
    diagnostic.code = Code::kRuleChoice;
    return diagnostic;
  }

  std::string HelpWithValue(std::string_view advice) const {
    const Setting& setting = first_.setting;
    if (!first_.is_written() || !setting.is_attribute() || !when_.empty() ||
        setting.Default().IsSet() == Truth::kNo)
      return std::string(first_.is_written() ? advice : "");
    return Compose("{}, or remove it for the default, {}", advice,
                   Cite(eval::alloy::Print(setting.schema->default_value)));
  }

  const RuleTest& demand_;
  const Site& site_;
  const Mention first_;
  std::string when_;
  std::optional<Mention> chooser_;  // The attribute whose choice brings the rule about.
};

}  // namespace

Diagnostic ExplainBreach(const Rule& rule, const Verdict& verdict, const Site& site) {
  return Explainer(rule, site).Explain(verdict);
}

std::optional<Diagnostic> ExplainPossibleClash(const Rule& rule, const Site& site) {
  // Configs set several from variables, of which all but one are to be empty.
  const std::vector<Mention> sure = MentionPresent(rule.demand, site, Truth::kYes);
  if (sure.empty() || !sure[0].is_written()) return std::nullopt;
  for (const Mention& other : MentionPresent(rule.demand, site, Truth::kUnsure)) {
    if (!other.is_written() || other.setting.statement == sure[0].setting.statement) continue;
    const bool is_later = other.name_range.start > sure[0].name_range.start;
    return Explainer(rule, site)
        .Clash(is_later ? sure[0] : other, is_later ? other : sure[0])
        .Help("remove one of them, unless the computed one is always empty")
        .AsWarning();
  }
  return std::nullopt;
}

Diagnostic ExplainStability(const Rule& rule, const Site& site, StabilityLevel chosen) {
  const RuleTest& cause = rule.conditions.back();
  const bool is_of_value = !cause.words.empty();
  const Mention culprit =
      is_of_value ? Mention(cause.fields[0], site) : MentionPresent(cause, site, Truth::kYes).front();
  const std::string_view level = rule.demand.words[0];
  return Diagnostic(Code::kStability, is_of_value ? culprit.value_range : culprit.name_range,
                    Compose("{}`{}` is {}, below the stability level {}", is_of_value ? "this value of " : "",
                            culprit.name, level, kStabilityLevels[static_cast<std::size_t>(chosen)]))
      .Help(Compose("give `--stability.level={}` to both Alloy and oxbow, or set `stability` under `[check]` "
                    "in .oxbow.toml",
                    level));
}

}  // namespace oxbow::check::alloy
