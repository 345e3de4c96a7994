#include "check/alloy/rules/judge.h"

#include <cassert>

#include "eval/failure.h"
#include "model/instance.h"
#include "model/signal.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

using Test = RuleTest::Kind;

// Calls `visit(item, place)` for the value, or for each of its members or keys, until one returns false.
template <typename Visit>
void ForEachItem(const Setting& setting, const RuleField& field, Visit visit) {
  const Place whole = setting.statement != nullptr ? setting.place() : Place{{}, false};
  const Value& value = setting.value;
  if (value.Is(Kind::kArray) || value.Is(Kind::kObject)) {
    std::size_t index = 0;
    ForEachMember(value, whole, [&](const Value& member, const Place& place) {
      const bool is_key = field.is_of_keys() && value.Is(Kind::kObject);
      return visit(is_key ? Value::String(value.fields()[index++].key) : member, place);
    });
  } else if (!value.Is(Kind::kNull) || !setting.is_attribute() ||
             model::InnermostType(setting.schema->type) == setting.schema->type) {
    visit(value, whole);
  }
}

std::optional<std::string> TextSeen(const Value& item, const RuleField& field) {
  std::optional<std::string> text = TextOf(item);
  if (text && field.view == RuleField::View::kServer) {
    text->erase(0, text->rfind('@') + 1);
    return text->substr(0, text->find('?'));
  }
  return text && field.is_lower_case() ? syntax::InLowerCase(*text) : text;
}

Truth JudgeText(const RuleTest& test, std::string_view text) {
  if (test.kind == Test::kIn || test.kind == Test::kNotIn)
    return TruthOf((std::ranges::find(test.words, text) != test.words.end()) == (test.kind == Test::kIn));
  if (test.kind != Test::kMatches) {
    const auto fits = [&](std::string_view pattern) { return IsLike(text, pattern); };
    return TruthOf(std::ranges::any_of(test.words, fits) == (test.kind == Test::kLike));
  }
  try {
    eval::Budget budget;
    return TruthOf(test.regex->Finds(text, budget));
  } catch (const eval::Failure&) {
    return Truth::kUnsure;
  }
}

Truth JudgeSource(const RuleTest& test, const Value& item) {
  const std::string_view source = SourceOf(item);
  return source.empty() ? Truth::kUnsure : TruthOf(std::ranges::find(test.words, source) == test.words.end());
}

Verdict JudgeEachItem(const RuleTest& test, const Site& site) {
  const RuleField& field = test.fields[0];
  Verdict verdict;
  ForEachItem(site.Read(field.path), field, [&](const Value& item, const Place& place) {
    Truth truth = Truth::kUnsure;
    if (test.kind == Test::kNotFrom) {
      truth = JudgeSource(test, item);
    } else if (const std::optional<std::string> text = TextSeen(item, field)) {
      truth = JudgeText(test, *text);
    }
    if (truth < verdict.truth) verdict = {truth, item, place};
    return truth != Truth::kNo;
  });
  return verdict;
}

// True if some item is among the words.
Verdict JudgeHas(const RuleTest& test, const Site& site) {
  const RuleField& field = test.fields[0];
  Verdict verdict{Truth::kNo};
  ForEachItem(site.Read(field.path), field, [&](const Value& item, const Place& place) {
    const std::optional<std::string> text = TextSeen(item, field);
    const Truth truth =
        text ? TruthOf(std::ranges::find(test.words, *text) != test.words.end()) : Truth::kUnsure;
    if (truth > verdict.truth) verdict = {truth, item, place};
    return truth != Truth::kYes;
  });
  return verdict;
}

// Among the members of a list, or an attribute of repeated blocks. An empty text counts as none.
Verdict JudgeUnique(const RuleField& field, const Site& site) {
  std::vector<std::string_view> blocks = syntax::SplitAt('/', field.path);
  const std::string_view name = blocks.back();
  blocks.pop_back();
  std::set<std::string> seen;
  Verdict verdict;
  site.ForEachWithin(blocks, [&](const Site& inner) {
    ForEachItem(inner.Read(name), field, [&](const Value& item, const Place& place) {
      std::optional<std::string> text = TextSeen(item, field);
      if (verdict.truth == Truth::kYes && text && !text->empty() && !seen.insert(std::move(*text)).second)
        verdict = {Truth::kNo, item, place.node ? place : Place{inner.body().node}};
      return verdict.truth == Truth::kYes;
    });
  });
  return verdict;
}

Truth JudgeComparison(const RuleTest& test, const Site& site) {
  const auto amount_of = [&](const RuleField& field) { return site.Read(field.path).Amount(field.view); };
  const std::optional<double> left = amount_of(test.fields[0]);
  const std::optional<double> right = test.fields.size() > 1 ? amount_of(test.fields[1]) : test.amount;
  if (!left || !right) return Truth::kUnsure;
  if (*left == *right) return TruthOf(test.kind == Test::kAtMost || test.kind == Test::kAtLeast);
  return TruthOf((*left < *right) == (test.kind == Test::kBelow || test.kind == Test::kAtMost));
}

Truth IsAnyPresent(const RuleTest& test, const Site& site) {
  Truth any = Truth::kNo;
  for (const RuleField& field : test.fields) {
    any = std::max(any, IsPresent(test.kind, site.Read(field.path)));
    if (any == Truth::kYes) break;
  }
  return any;
}

Truth JudgeAtMostOne(const RuleTest& test, const Site& site) {
  int sure = 0;
  int possible = 0;
  for (const RuleField& field : test.fields) {
    const Truth truth = site.Read(field.path).IsSet();
    sure += truth == Truth::kYes ? 1 : 0;
    possible += truth != Truth::kNo ? 1 : 0;
  }
  return sure < 2 && possible > 1 ? Truth::kUnsure : TruthOf(sure < 2);
}

}  // namespace

Verdict Judge(const RuleTest& test, const Site& site) {
  assert(!test.fields.empty() && test.kind != Test::kIs && test.kind != Test::kListens);
  if (test.is_comparison()) return {JudgeComparison(test, site)};
  switch (test.kind) {
    case Test::kSet:
    case Test::kWritten:
    case Test::kChanged:
      return {IsAnyPresent(test, site)};
    case Test::kUnset:
    case Test::kAbsent:
    case Test::kDefault:
      return {Not(IsAnyPresent(test, site))};
    case Test::kAtMostOne:
      return {JudgeAtMostOne(test, site)};
    case Test::kUnique:
      return JudgeUnique(test.fields[0], site);
    case Test::kHas:
      return JudgeHas(test, site);
    case Test::kLacks: {
      Verdict verdict = JudgeHas(test, site);
      verdict.truth = Not(verdict.truth);
      return verdict;
    }
    default:
      return JudgeEachItem(test, site);
  }
}

Truth IsPresent(RuleTest::Kind kind, const Setting& setting) {
  if (kind == Test::kWritten || kind == Test::kAbsent) return setting.IsWritten();
  return kind == Test::kChanged || kind == Test::kDefault ? setting.IsChanged() : setting.IsSet();
}

std::string_view SourceOf(const Value& value) {
  if (!value.Is(Kind::kUnknown) || value.origins().size() != 1) return {};
  const model::Component* source = model::ComponentOf(value.origins().front());
  return source != nullptr ? std::string_view(source->entity->name) : std::string_view();
}

bool IsLike(std::string_view text, std::string_view pattern) {
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return text == pattern;
  if (!text.starts_with(pattern.substr(0, star))) return false;
  text.remove_prefix(star);
  pattern.remove_prefix(star + 1);
  while ((star = pattern.find('*')) != std::string_view::npos) {
    const std::size_t found = text.find(pattern.substr(0, star));
    if (found == std::string_view::npos) return false;
    text.remove_prefix(found + star);
    pattern.remove_prefix(star + 1);
  }
  return text.ends_with(pattern);
}

}  // namespace oxbow::check::alloy
