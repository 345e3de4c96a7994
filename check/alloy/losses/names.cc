#include "check/alloy/losses/names.h"

#include <algorithm>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy::losses {
namespace {

enum class Next : std::uint8_t { kOnward, kNoFurther, kStop };

bool IsInternal(std::string_view name) { return name.starts_with("__"); }

bool HasPrefix(std::string_view name, std::string_view prefix) {
  return prefix.empty() ? !IsInternal(name) : name.starts_with(prefix);
}

// One character is added, dropped, changed, or swapped with the next.
bool DifferByOneEdit(std::string_view left, std::string_view right) {
  while (!left.empty() && right.starts_with(left.front())) left.remove_prefix(1), right.remove_prefix(1);
  while (!left.empty() && right.ends_with(left.back())) left.remove_suffix(1), right.remove_suffix(1);
  return std::max(left.size(), right.size()) <= 1 ||
         (left.size() == 2 && right == std::string{left[1], left[0]});
}

std::string WithoutUnderscores(std::string_view name) {
  std::string letters(name);
  std::erase(letters, '_');
  return letters;
}

// For a list with a `?`, which allows other names in lower case.
bool IsMisspelt(std::string_view name, const catalog::LabelFact& fact) {
  if (name != syntax::InLowerCase(name) || !std::ranges::all_of(name, syntax::IsAsciiWordByte)) return true;
  const std::string letters = WithoutUnderscores(name);
  return std::ranges::any_of(fact.words, [&](std::string_view word) {
    const std::string listed = WithoutUnderscores(word.substr(0, word.find('=')));
    return listed == letters || (listed.size() >= 7 && DifferByOneEdit(listed, letters));
  });
}

void AddShapes(std::string_view choices, Presence& presence) {
  for (const std::string_view choice : syntax::SplitAt('|', choices)) {
    const bool is_start = choice.ends_with('*');
    presence.shapes.push_back({is_start ? Shape::Kind::kEnds : Shape::Kind::kExact,
                               choice.substr(0, choice.size() - (is_start ? 1 : 0))});
  }
}

void FindInFact(const catalog::LabelFact& fact, std::string_view whole, Presence& presence) {
  if (!whole.starts_with(fact.prefix)) return;
  const std::string_view name = whole.substr(fact.prefix.size());
  for (const std::string_view word : fact.words) {
    if (word.starts_with(name) && (word.size() == name.size() || word[name.size()] == '='))
      return AddShapes(word.size() == name.size() ? "*" : word.substr(name.size() + 1), presence);
    // Discovery writes `_` for each other character.
    if (word.ends_with('*') && word.find('=') == std::string_view::npos && name.size() >= word.size() &&
        HasPrefix(name, word.substr(0, word.size() - 1)) &&
        (!fact.prefix.starts_with("__meta_") || std::ranges::all_of(name, syntax::IsAsciiWordByte))) {
      presence.is_open = true;
      return;
    }
  }
  if (fact.words[0] == "?" && !IsMisspelt(name, fact)) presence.is_open = true;
}

// Calls `visit(name, is_prefix)` for what the step gives, until it returns true.
template <typename Visit>
bool AnyGiven(const Step& step, Visit visit) {
  if (step.kind == Step::Kind::kName || step.kind == Step::Kind::kPrefix)
    return visit(step.name, step.kind == Step::Kind::kPrefix);
  if (step.kind == Step::Kind::kObject)
    return std::ranges::any_of(step.object->fields(),
                               [&](const eval::Field& field) { return visit(field.key, false); });
  if (step.kind != Step::Kind::kFact) return false;
  std::string name;
  return std::ranges::any_of(step.fact->words, [&](std::string_view word) {
    word = word.substr(0, word.find('='));
    const bool is_prefix = word.ends_with('*') || word == "?";
    return visit(name.assign(step.fact->prefix).append(word, 0, word.size() - (is_prefix ? 1 : 0)),
                 is_prefix);
  });
}

}  // namespace

Shape Shape::Of(const eval::Value& value) {
  // Another tool may yet fill such a text in.
  const bool is_final =
      value.Is(eval::Kind::kString) && value.string().find_first_of("${%<") == std::string_view::npos;
  return is_final ? Shape{Kind::kExact, value.string()} : Shape{};
}

const Step* Names::Join(const Step* one, const Step* other) {
  if (one == nullptr || other == nullptr || one == other) return one != nullptr ? one : other;
  return Add({.before = one, .beside = other});
}

const Step* Names::AddAny(const Step* before) {
  return Add({.kind = Step::Kind::kPrefix,
              .before = Add({.kind = Step::Kind::kPrefix, .before = before}),
              .name = "__"});
}

// Visits each step once. False if the work has run out.
template <typename Visit>
bool Names::Walk(const Step* set, Visit visit) {
  ++walks_;
  pending_.assign(1, set);
  while (!pending_.empty()) {
    const Step* step = pending_.back();
    pending_.pop_back();
    if (step == nullptr || std::exchange(step->last_walk, walks_) == walks_) continue;
    if (work_left_ == 0) return false;
    --work_left_;
    const Next next = visit(*step);
    if (next == Next::kStop) break;
    if (step->beside != nullptr) pending_.push_back(step->beside);
    if (next == Next::kOnward) pending_.push_back(step->before);
  }
  return true;
}

Presence Names::Search(const Step* set, std::string_view name, bool stops_early) {
  Presence presence;
  const bool is_whole = Walk(set, [&](const Step& step) {
    if (step.kind == Step::Kind::kName && step.name == name) presence.shapes.push_back(step.shape);
    if (step.kind == Step::Kind::kPrefix && HasPrefix(name, step.name)) presence.is_open = true;
    if (step.kind == Step::Kind::kFact) FindInFact(*step.fact, name, presence);
    if (step.kind == Step::Kind::kWithheld && !stops_early) {
      Presence otherwise;
      FindInFact(*step.fact, name, otherwise);
      if (otherwise.may_exist()) presence.withheld.push_back(&step);
    }
    if (const eval::Value* value = step.kind == Step::Kind::kObject ? step.object->Find(name) : nullptr)
      presence.shapes.push_back(Shape::Of(*value));
    if (step.kind == Step::Kind::kHide ? IsInternal(name)
                                       : step.kind == Step::Kind::kRemove && step.removes(name)) {
      if (presence.remover == nullptr) presence.remover = &step;
      return Next::kNoFurther;
    }
    return stops_early && presence.may_exist() ? Next::kStop : Next::kOnward;
  });
  if (!is_whole) presence = {.is_open = true};
  return presence;
}

Presence Names::Find(const Step* set, std::string_view name) { return Search(set, name, false); }
bool Names::MayHave(const Step* set, std::string_view name) { return Search(set, name, true).may_exist(); }

bool Names::MayHavePrefix(const Step* set, std::string_view prefix) {
  bool is_found = false;
  std::vector<std::string> doubtful;  // These come before a step that may remove them.
  bool has_removal = false;
  const bool is_whole = Walk(set, [&](const Step& step) {
    has_removal = has_removal || step.kind == Step::Kind::kRemove;
    is_found = AnyGiven(step, [&](std::string_view name, bool is_prefix) {
      if (is_prefix && HasPrefix(prefix, name)) return true;
      if (!HasPrefix(name, prefix)) return false;
      if (has_removal && !is_prefix) doubtful.emplace_back(name);
      return !has_removal || is_prefix;
    });
    return is_found                                               ? Next::kStop
           : step.kind == Step::Kind::kHide && IsInternal(prefix) ? Next::kNoFurther
                                                                  : Next::kOnward;
  });
  return is_found || !is_whole ||
         std::ranges::any_of(doubtful, [&](const std::string& name) { return MayHave(set, name); });
}

std::vector<std::string> Names::List(const Step* set) {
  std::vector<std::string> names;
  Walk(set, [&](const Step& step) {
    AnyGiven(step, [&](std::string_view name, bool is_prefix) {
      names.push_back(std::string(name) + (is_prefix ? "*" : ""));
      return false;
    });
    return Next::kOnward;
  });
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::erase_if(names, [&](std::string_view name) {
    return name.ends_with('*') ? !MayHavePrefix(set, name.substr(0, name.size() - 1)) : !MayHave(set, name);
  });
  return names;
}

}  // namespace oxbow::check::alloy::losses
