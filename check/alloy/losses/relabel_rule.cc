#include "check/alloy/losses/relabel_rule.h"

#include <algorithm>

#include "check/alloy/losses/mentions.h"
#include "check/alloy/losses/pattern.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy::losses {
namespace {

// After a `keep` that lists a few values of one label, the label has no others.
const Step* AfterKeep(const Source& source, std::string_view regex, const Step* before, Names& names) {
  constexpr std::size_t kLongestList = 200;
  const model::Statement* labels = source.block->Find("source_labels");
  if (regex.size() > kLongestList || labels == nullptr || !labels->value ||
      !labels->value->Is(eval::Kind::kArray) || labels->value->items().size() != 1 ||
      !labels->value->items()[0].Is(eval::Kind::kString))
    return before;
  // A list that a module's user gives says nothing of the module's other rules.
  const model::Statement* list = source.block->Find("regex");
  if (list == nullptr || !syntax::alloy::Assignment(list->node).value().Is(syntax::NodeKind::kLiteral))
    return before;
  const WholePattern pattern(regex);
  const auto is_word = [](const WholePattern::Branch& branch) {
    return branch.is_plain && !branch.start.empty() && branch.written == branch.start;
  };
  if (!std::ranges::all_of(pattern.branches(), is_word)) return before;
  const std::string_view label = labels->value->items()[0].string();
  before = names.Add({.kind = Step::Kind::kRemove,
                      .before = before,
                      .source = source,
                      .removes = [label](std::string_view name) { return name == label; }});
  for (const WholePattern::Branch& branch : pattern.branches())
    before = names.Add({Step::Kind::kName, before, source, label, {Shape::Kind::kExact, branch.written}});
  return before;
}

}  // namespace

RelabelRule::RelabelRule(const model::Statement& block)
    : action(StringOf(block, "action", "replace")),
      regex(StringOf(block, "regex", "(.*)")),
      target(StringOf(block, "target_label")),
      replacement(StringOf(block, "replacement", "$1")),
      separator(StringOf(block, "separator", ";")) {
  for (std::optional<std::string_view>* part : {&action, &regex, &separator}) {
    if (*part && HasPlaceholder(**part)) part->reset();
  }
  for (std::optional<std::string_view>* part : {&target, &replacement}) {
    if (*part && (*part)->find("{{") != std::string_view::npos) part->reset();
  }
}

const Step* AfterRule(const Source& source, const Step* before, Names& names) {
  const RelabelRule rule(*source.block);
  if (!rule.action) return names.AddAny(before);
  if (rule.action == "keep" && rule.regex) return AfterKeep(source, *rule.regex, before, names);
  if (syntax::IsOneOf(*rule.action, {"keep", "drop", "keepequal", "dropequal"})) return before;
  if (rule.action == "labeldrop" || rule.action == "labelkeep") {
    if (!rule.regex) return before;
    auto removes = [pattern = WholePattern(*rule.regex), drops = rule.action == "labeldrop"](
                       std::string_view name) { return pattern.Matches(name) == drops; };
    return names.Add(
        {.kind = Step::Kind::kRemove, .before = before, .source = source, .removes = std::move(removes)});
  }
  const bool maps = rule.action == "labelmap";
  const std::optional<std::string_view> name = maps ? rule.replacement : rule.target;
  if (!name) return names.AddAny(before);
  Step step{.kind = Step::Kind::kName,
            .before = before,
            .source = source,
            .name = name->substr(0, name->find('$'))};
  if (step.name != *name) step.kind = Step::Kind::kPrefix;
  // What follows a prefix such as `__meta_kubernetes_pod_label_` is a plain name. Any other group may start
  // with `__`.
  const bool strips_prefix =
      maps && rule.regex && rule.regex->starts_with("__") && rule.regex->find("_(") != std::string_view::npos;
  if (step.name.empty() && !strips_prefix) return names.AddAny(before);
  if (rule.action == "replace" && source.block->Find("replacement") != nullptr && rule.replacement)
    step.shape = Shape::Of(*source.block->Find("replacement")->value);
  return names.Add(std::move(step));
}

}  // namespace oxbow::check::alloy::losses
