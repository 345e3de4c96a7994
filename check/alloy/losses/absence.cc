#include "check/alloy/losses/absence.h"

#include <algorithm>

#include "check/alloy/vocabulary.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy::losses {
namespace {

// `a_b_c` has all the words of `a_c`, in order.
bool HasWordsOf(std::string_view name, std::string_view written) {
  const std::vector<std::string_view> wanted = syntax::SplitAt('_', written);
  auto next = wanted.begin();
  for (const std::string_view word : syntax::SplitAt('_', name)) {
    if (next != wanted.end() && *next == word) ++next;
  }
  return next == wanted.end() && name.ends_with(wanted.back());
}

// For `x_label_*` and `x_labels_app.name`, `x_label_app_name`. Empty if `written` has too few words.
std::string Completed(std::string_view prefix, std::string_view written) {
  std::size_t start = 0;
  for (auto words = std::ranges::count(prefix, '_'); words > 0; --words) {
    if ((start = written.find('_', start) + 1) == 0) return {};
  }
  std::string rest(written.substr(start));
  std::ranges::replace_if(rest, std::not_fn(syntax::IsAsciiWordByte), '_');
  return rest.empty() ? "" : std::string(prefix) + rest;
}

// Whether a rule or a stage after this one, in the same block, names it as what it makes.
const Statement* FindLaterMaker(const Source& at, std::string_view name, catalog::LabelFact::Verb verb) {
  for (const Statement& later : at.component->block.body) {
    if (!later.is_block() || later.node.range().start < at.block->node.range().end) continue;
    if (StringOf(later, "target_label") == name) return &later;
    const std::vector<catalog::LabelFact>* facts = catalog::FindLabelFacts(later.name);
    for (const catalog::LabelFact& fact :
         facts != nullptr ? std::span(*facts) : std::span<const catalog::LabelFact>()) {
      const auto made =
          fact.verb == verb && !fact.path.empty() ? MentionsIn(later, fact.form, fact.path) : std::nullopt;
      if (made && std::ranges::count(*made, name, &Mention::name) > 0) return &later;
    }
  }
  return nullptr;
}

std::string DescribeConditions(const std::vector<const Step*>& withheld) {
  std::string all;
  for (const Step* step : withheld) {
    if (step->source.component != withheld[0]->source.component) continue;
    const catalog::LabelFact::Condition& condition = step->fact->conditions[0];
    const std::vector<std::string_view> path = syntax::SplitAt('/', condition.path);
    all += all.empty() ? "" : ", or ";
    all += condition.values.empty()
               ? Compose("with `{}` set{}", path.back(), path.size() > 1 ? Compose(" in `{}`", path[0]) : "")
               : Compose("if its `{}` is {}{}", path.back(), condition.is_negated ? "not " : "",
                         CiteAll(condition.values, "or"));
  }
  return all;
}

std::string AdviseOnHidden(const Step& hider, const model::Component& reader) {
  const model::Component& component = *hider.source.component;
  if (const Statement* given = component.block.Find("relabel_rules");
      given != nullptr && given->value && given->value->Is(Kind::kUnknown) &&
      std::ranges::count(given->value->origins(), &reader, model::ComponentOf) > 0)
    return Compose("{} has run these rules already, through `relabel_rules`: do not also forward to {}",
                   Cite(component.entity->id), Cite(reader.entity->id));
  if (component.entry->body.attributes.Find("relabel_rules") != nullptr)
    return Compose("give the rules to {} through its `relabel_rules`, which run before that",
                   Cite(component.entity->id));
  if (component.entry->body.blocks.Find("rule") != nullptr)
    return Compose("move this to a `rule` of {}", Cite(component.entity->id));
  if (component.entry->body.attributes.Find("targets") == nullptr) return {};
  return Compose("use it in a `discovery.relabel` before {}, or copy it there to a label without `__`",
                 Cite(component.entity->id));
}

void AddNote(Diagnostic& diagnostic, const Source& here, const Source& there, std::string text) {
  if (there.component->entity->document == here.component->entity->document)
    diagnostic.note = {NameRange(there.block->node), std::move(text)};
}

void AddSuggestion(Diagnostic& diagnostic, const Mention& mention, const std::string& meant) {
  diagnostic.help = Compose("did you mean {}?", Cite(meant));
  const bool is_plain = std::ranges::all_of(meant, syntax::IsAsciiWordByte);
  if (is_plain && mention.text.empty() && mention.node &&
      mention.node.text() == Compose("\"{}\"", mention.name))
    diagnostic.guess = Compose("\"{}\"", meant);
}

}  // namespace

std::string NearestIn(const Step* set, std::string_view written, Names& names) {
  std::vector<std::string> known = names.List(set);
  for (std::string& name : known) {
    if (name.ends_with('*'))
      name = name.size() > 4 ? Completed(std::string_view(name).substr(0, name.size() - 1), written) : "";
  }
  std::erase_if(known, [&](const std::string& name) { return name.empty() || name == written; });
  std::ranges::stable_sort(known, {}, &std::string::size);
  for (const std::string& name : known) {
    if (written.starts_with("__") && HasWordsOf(name, written)) return name;
  }
  // What a family's names share must not count as likeness.
  std::string nearest;
  std::size_t longest = 0;
  for (const std::string& name : known) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(name, written).in1 - name.begin());
    const std::size_t shared = same == 0 ? 0 : written.rfind('_', same - 1) + 1;
    const std::string_view rest = std::string_view(name).substr(shared);
    if (shared + 1 > longest && syntax::NearestName(written.substr(shared), {&rest, 1}))
      std::tie(nearest, longest) = std::pair(name, shared + 1);
  }
  return nearest;
}

Diagnostic ExplainMissingLabel(const Stop& stop, const Mention& label, std::string_view outcome,
                               Names& names) {
  const Presence presence = names.Find(stop.arrival.labels, label.name);
  const std::string name = Cite(label.name);
  Diagnostic diagnostic =
      Diagnostic(Code::kLossLabel, label.node ? label.range() : RangeOf(*stop.at.block), "").AsWarning();
  std::string reason = Compose("nothing before it gives a label {}", name);
  const Step* remover = presence.remover;
  if (remover != nullptr && remover->kind == Step::Kind::kHide) {
    reason = Compose("{} is gone by now, as {} removes all labels that start with `__`", name,
                     Cite(remover->source.component->entity->id));
    diagnostic.help = AdviseOnHidden(*remover, *stop.at.component);
  } else if (remover != nullptr && names.MayHave(remover->before, label.name)) {
    reason = Compose("the label {} is removed earlier, by a `{}` of {}", name,
                     StringOf(*remover->source.block, "action", remover->source.block->name).value_or("rule"),
                     Cite(remover->source.component->entity->id));
    diagnostic.help = "change the order, or keep the label";
    AddNote(diagnostic, stop.at, remover->source, "it is dropped here");
  } else if (const Statement* later = FindLaterMaker(stop.at, label.name, catalog::LabelFact::Verb::kGives)) {
    reason = Compose("the label {} is not set until later", name);
    diagnostic.help = Compose("the order matters: move this after the `{}` that sets it", later->name);
    diagnostic.note = {NameRange(later->node), "it is set here"};
  } else if (!names.Find(stop.arrival.extracted, label.name).shapes.empty()) {
    reason = Compose("{} is an extracted value, not a label", name);
    diagnostic.help = "make it a label first, with `stage.labels`";
  } else if (label.name == "__name__" && names.MayHave(stop.arrival.labels, "__address__")) {
    reason = "targets have no label `__name__`, as their metrics are not yet scraped";
    diagnostic.help = "to select metrics, use a `prometheus.relabel` after the scrape";
  } else {
    if (!presence.withheld.empty())
      reason = Compose("{} gives {} only {}", Cite(presence.withheld[0]->source.component->entity->id), name,
                       DescribeConditions(presence.withheld));
    std::vector<std::string> known = names.List(stop.arrival.labels);
    std::ranges::stable_partition(known, [&](const std::string& other) {
      return other.starts_with("__") == label.name.starts_with("__");
    });
    if (const std::string meant = NearestIn(stop.arrival.labels, label.name, names); !meant.empty()) {
      AddSuggestion(diagnostic, label, meant);
    } else if (presence.withheld.empty() && !known.empty()) {
      diagnostic.help = "the labels here are " +
                        CiteAll(std::vector<std::string_view>(known.begin(), known.end()), "and", 4);
    }
  }
  diagnostic.message = Compose("{}: {}", outcome, reason);
  return diagnostic;
}

Diagnostic ExplainMissingKey(const Stop& stop, const Mention& key, std::string_view outcome, Names& names) {
  const Presence presence = names.Find(stop.arrival.extracted, key.name);
  if (presence.remover != nullptr && presence.remover->kind == Step::Kind::kHide)
    return ExplainMissingLabel(stop, key, outcome, names);
  Diagnostic diagnostic = Diagnostic(Code::kLossKey, key.range(),
                                     Compose("{}: no earlier stage extracts {}", outcome, Cite(key.name)))
                              .AsWarning();
  if (const Statement* later = FindLaterMaker(stop.at, key.name, catalog::LabelFact::Verb::kExtracts)) {
    diagnostic.help =
        Compose("stages run in order: move this after the later `{}`, or that before this", later->name);
    diagnostic.note = {NameRange(later->node), "it is extracted here"};
  } else if (!names.Find(stop.arrival.labels, key.name).shapes.empty()) {
    diagnostic.help = "a label that a stage has set is not an extracted value";
  } else if (const std::string meant = NearestIn(stop.arrival.extracted, key.name, names); !meant.empty()) {
    AddSuggestion(diagnostic, key, meant);
  } else if (stop.fact->form == catalog::LabelFact::Form::kSources) {
    diagnostic.help =
        "the right side names a value that this `loki.process` has extracted; for fixed text, use "
        "`stage.static_labels`";
  } else {
    diagnostic.help =
        "extract it before this, in the same `loki.process`, as with `stage.json` or a named group of "
        "`stage.regex`";
  }
  return diagnostic;
}

std::string DescribeValues(const Presence& presence) {
  std::vector<std::string> values;
  for (const Shape& shape : presence.shapes) {
    std::string value = shape.kind == Shape::Kind::kExact ? std::string(shape.start)
                                                          : Compose("{}*{}", shape.start, shape.end);
    if (shape.kind == Shape::Kind::kGroup || value == "*") return {};
    if (values.size() < 10 && std::ranges::count(values, value) == 0) values.push_back(std::move(value));
  }
  return presence.is_open || values.empty()
             ? ""
             : CiteAll(std::vector<std::string_view>(values.begin(), values.end()), "or", 8);
}

}  // namespace oxbow::check::alloy::losses
