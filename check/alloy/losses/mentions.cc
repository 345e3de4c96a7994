#include "check/alloy/losses/mentions.h"

#include <algorithm>

#include "check/alloy/losses/pattern.h"
#include "check/alloy/vocabulary.h"
#include "inner/go_template/go_template.h"
#include "inner/pattern/pattern.h"
#include "syntax/alloy/string_map.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy::losses {
namespace {

using Form = catalog::LabelFact::Form;

void CollectAt(const Statement& block, std::string_view path, std::vector<const Statement*>& found) {
  const std::string_view first = path.substr(0, path.find('/'));
  for (const Statement& statement : block.body) {
    if (statement.name != first) continue;
    first == path ? found.push_back(&statement) : CollectAt(statement, path.substr(first.size() + 1), found);
  }
}

bool AddFields(const Statement& block, const Mention& whole, const std::vector<std::string_view>& words,
               std::vector<Mention>& mentions) {
  inner::Problem problem;
  const std::optional<inner::GoTemplate> parsed = inner::GoTemplate::Parse(whole.text, problem);
  if (!parsed) return false;
  for (const inner::GoTemplate::KeyUse& use : parsed->keys()) {
    const auto own = std::ranges::find(words, use.key,
                                       [](std::string_view word) { return word.substr(0, word.find('=')); });
    std::optional<std::string_view> name = use.key;
    if (own != words.end())
      name = *own == use.key ? std::nullopt : StringOf(block, own->substr(use.key.size() + 1));
    if (name) mentions.push_back({std::string(*name), whole.node, {}, whole.text, use.range});
  }
  return true;
}

// `whole` is a string. False if it cannot be read.
bool AddParts(Form form, const Mention& whole, std::vector<Mention>& mentions) {
  const auto add = [&](std::string_view name, Shape shape = {}) {
    if (!name.empty()) mentions.push_back({std::string(name), whole.node, shape});
  };
  if (form == Form::kText) add(whole.text);
  if (form == Form::kCommas) {
    for (const std::string_view name : syntax::SplitAt(',', whole.text)) add(name);
  } else if (form == Form::kGroups || form == Form::kNames) {
    for (const RegexGroup& group : GroupsOf(whole.text))
      add(group.name, form == Form::kGroups ? Shape{Shape::Kind::kGroup, group.inside} : Shape{});
  } else if (form == Form::kCaptures) {
    inner::Problem problem;
    const std::optional<inner::LinePattern> pattern = inner::LinePattern::Parse(whole.text, problem);
    if (!pattern) return false;
    for (const std::string& name : pattern->names()) add(name);
  }
  return true;
}

bool AddMembers(Form form, const Value& object, const model::Place& whole, std::vector<Mention>& mentions) {
  const eval::Field* field = object.fields().data();
  return model::ForEachMember(object, whole, [&](const Value& value, const model::Place& place) {
    const std::string& key = (field++)->key;
    const bool is_string = value.Is(Kind::kString);
    if (form == Form::kSources && !is_string && !value.Is(Kind::kNull)) return false;
    const std::string_view name =
        form == Form::kSources && is_string && !value.string().empty() ? value.string() : key;
    mentions.push_back({std::string(name), place.node, form == Form::kPairs ? Shape::Of(value) : Shape{}});
    return !HasPlaceholder(name);
  });
}

std::optional<bool> Holds(const catalog::LabelFact::Condition& condition, const Statement& block) {
  std::optional<bool> holds = false;
  for (const Statement* attribute : StatementsAt(block, condition.path)) {
    const Value value = attribute->value.value_or(Value::Unknown());
    if (value.Is(Kind::kUnknown) || (value.Is(Kind::kString) && HasPlaceholder(value.string()))) {
      holds = std::nullopt;
    } else if (!condition.values.empty()) {
      if (value.Is(Kind::kString) &&
          std::ranges::count(condition.values, syntax::InLowerCase(value.string())) > 0)
        return true;
    } else if (value.Is(Kind::kBool)     ? value.as_bool()
               : value.Is(Kind::kObject) ? !value.fields().empty()
                                         : !value.Is(Kind::kString) || !value.string().empty()) {
      return true;
    }
  }
  return holds;
}

}  // namespace

Range Mention::range() const {
  return text.empty() ? node.range() : syntax::alloy::MapString(node, text).ToSource(part);
}

bool HasPlaceholder(std::string_view text) {
  return text.find("{{") != std::string_view::npos || text.find("${") != std::string_view::npos ||
         text.find("<%") != std::string_view::npos;
}

std::vector<const Statement*> StatementsAt(const Statement& block, std::string_view path) {
  std::vector<const Statement*> found;
  CollectAt(block, path, found);
  return found;
}

std::optional<std::vector<Mention>> MentionsIn(const Statement& block, Form form, std::string_view path,
                                               const std::vector<std::string_view>& words) {
  std::vector<Mention> mentions;
  const auto add_string = [&](const Value& value, const model::Place& place) {
    if (!value.Is(Kind::kString)) return false;
    const Mention whole{.node = place.node, .text = value.string()};
    if (form == Form::kFields) return AddFields(block, whole, words, mentions);
    return !HasPlaceholder(whole.text) && AddParts(form, whole, mentions);
  };
  for (const Statement* attribute : StatementsAt(block, path)) {
    if (!attribute->value) return std::nullopt;
    const Value& value = *attribute->value;
    const model::Place place{Assignment(attribute->node).value()};
    const bool is_read = value.Is(Kind::kObject)  ? AddMembers(form, value, place, mentions)
                         : value.Is(Kind::kArray) ? model::ForEachMember(value, place, add_string)
                                                  : add_string(value, place);
    if (!is_read) return std::nullopt;
  }
  return mentions;
}

std::optional<std::string_view> StringOf(const Statement& block, std::string_view attribute,
                                         std::string_view fallback) {
  const Statement* found = block.Find(attribute);
  if (found == nullptr) return fallback;
  return found->value && found->value->Is(Kind::kString) ? std::optional(found->value->string())
                                                         : std::nullopt;
}

Range RangeOf(const Statement& block, std::string_view attribute) {
  const Statement* found = block.Find(attribute);
  return found != nullptr && !found->is_block() ? Assignment(found->node).value().range()
                                                : NameRange(block.node);
}

std::optional<bool> Applies(const catalog::LabelFact& fact, const Statement& block) {
  std::optional<bool> applies = true;
  for (const catalog::LabelFact::Condition& condition : fact.conditions) {
    const std::optional<bool> holds = Holds(condition, block);
    if (holds == condition.is_negated) return false;
    if (!holds) applies = std::nullopt;
  }
  return applies;
}

}  // namespace oxbow::check::alloy::losses
