#include "check/alloy/losses/follower.h"

#include <algorithm>
#include <set>

#include "check/alloy/losses/mentions.h"
#include "check/alloy/losses/relabel_rule.h"

namespace oxbow::check::alloy::losses {
namespace {

using catalog::LabelFact;
using model::Component;
using Verb = LabelFact::Verb;

// Components, counted upstream. What lies beyond may give any name.
constexpr int kLongestChain = 100;
// The export that holds a component's relabel rules, and the blocks that make it.
constexpr std::string_view kRulesExport = "rules";
constexpr std::string_view kRuleBlock = "rule";

// What is known of the absolute paths that a glob matches.
Shape ShapeOfPaths(const Shape& glob) {
  const std::string_view text = glob.start;
  const bool is_clean =
      text.starts_with('/') && !text.ends_with('/') && text.find("/.") == std::string_view::npos &&
      text.find("//") == std::string_view::npos && text.find('\\') == std::string_view::npos;
  if (glob.kind != Shape::Kind::kExact) return glob.kind == Shape::Kind::kEnds ? glob : Shape{};
  if (!is_clean) return {};
  const std::size_t first = text.find_first_of("*?[");
  if (first == std::string_view::npos) return glob;
  // `/**` also matches no folder at all.
  return {Shape::Kind::kEnds, text.substr(0, first - (text.ends_with("/**") ? 1 : 0)),
          text.substr(text.find_last_of("*?]") + 1)};
}

}  // namespace

Follower::Follower(const model::Flow& flow, IsShared is_shared)
    : flow_(flow), is_shared_(std::move(is_shared)), any_(names_.AddAny(nullptr)) {
  for (const Component* component : flow.components()) OutputOf(*component);
}

const Step* Follower::OutputOf(const Component& component) {
  const auto [known, is_new] = outputs_.try_emplace(&component, any_);
  if (!is_new) return known->second;
  const std::vector<LabelFact>* facts = catalog::FindLabelFacts(component.entity->name);
  if (facts == nullptr || depth_ >= kLongestChain || OnlyLendsRules(component, *facts)) return any_;
  ++depth_;
  const Step* output = Apply({&component, &component.block}, *facts, {}).labels;
  --depth_;
  // Even an empty set tells where it comes from.
  return outputs_[&component] =
             output != nullptr ? output : names_.Add({.source = {&component, &component.block}});
}

// Its own input is empty, and is only there because it must be.
bool Follower::OnlyLendsRules(const Component& component, const std::vector<LabelFact>& facts) const {
  if (std::ranges::count(flow_.From(component), kRulesExport, &model::Link::exported) == 0) return false;
  if (facts[0].verb == Verb::kReceives)
    return std::ranges::none_of(flow_.Into(component), &model::Link::is_sent) &&
           !flow_.HasUnseenSenders(component) && !is_shared_(component);
  return std::ranges::all_of(flow_.From(component),
                             [](const model::Link& link) { return link.exported == kRulesExport; }) &&
         !flow_.HasUnseenTakers(component) && !is_shared_(component);
}

void Follower::AddTargets(const eval::Value& value, std::vector<const Step*>& inputs) {
  if (value.Is(eval::Kind::kArray)) {
    for (const eval::Value& item : value.items()) AddTargets(item, inputs);
  } else if (value.Is(eval::Kind::kObject) &&
             std::ranges::none_of(value.fields(), HasPlaceholder, &eval::Field::key)) {
    inputs.push_back(names_.Add({.kind = Step::Kind::kObject, .object = &value}));
  } else if (value.Is(eval::Kind::kUnknown) && !value.origins().empty()) {
    for (const eval::Origin& origin : value.origins())
      inputs.push_back(origin.owner != nullptr ? OutputOf(*model::ComponentOf(origin)) : any_);
  } else {
    inputs.push_back(any_);
  }
}

// A component with no input may be part of something unfinished, so nothing is claimed of it.
std::vector<const Step*> Follower::InputsOf(const Source& at, const LabelFact& fact) {
  std::vector<const Step*> inputs;
  if (fact.verb == Verb::kTakes) {
    const model::Statement* targets = at.block->Find(fact.words[0]);
    if (targets == nullptr) return inputs;
    if (targets->value) AddTargets(*targets->value, inputs);
  } else {
    for (const model::Link& link : flow_.Into(*at.component)) {
      if (link.is_sent) inputs.push_back(OutputOf(*link.from));
    }
    if (flow_.HasUnseenSenders(*at.component) || is_shared_(*at.component)) inputs.push_back(any_);
  }
  if (inputs.empty()) inputs.push_back(any_);
  return inputs;
}

Arrival Follower::Apply(const Source& at, const std::vector<LabelFact>& facts, Arrival arrival) {
  std::vector<const Step*> inputs;
  for (const LabelFact& fact : facts) {
    const std::optional<bool> applies = Applies(fact, *at.block);
    if (applies == false && fact.verb == Verb::kGives && fact.form == LabelFact::Form::kListed)
      arrival.labels =
          names_.Add({.kind = Step::Kind::kWithheld, .before = arrival.labels, .source = at, .fact = &fact});
    if (!applies.value_or(fact.verb == Verb::kGives || fact.verb == Verb::kExtracts)) continue;
    if (fact.verb == Verb::kTakes || fact.verb == Verb::kReceives) {
      inputs = InputsOf(at, fact);
      for (const Step* input : inputs) arrival.labels = names_.Join(arrival.labels, input);
    } else if (fact.verb == Verb::kNeeds) {
      // A rule on the attribute judges the targets that are written out.
      for (const Step* input : inputs) {
        if (input != any_ && input->kind != Step::Kind::kObject)
          stops_.push_back({at, &fact, {input}, at.component});
      }
    } else {
      arrival = Apply(at, fact, arrival);
    }
  }
  return arrival;
}

Arrival Follower::Apply(const Source& at, const LabelFact& fact, Arrival arrival) {
  switch (fact.verb) {
    case Verb::kGives:
      return {Give(at, fact, arrival.labels), arrival.extracted};
    case Verb::kExtracts:
      return {arrival.labels, Give(at, fact, arrival.extracted)};
    case Verb::kRemoves:
    case Verb::kKeeps:
      return {Remove(at, fact, arrival.labels), arrival.extracted};
    case Verb::kResolves:
      return {Resolve(at, fact, arrival.labels)};
    case Verb::kRelabels:
      return {Relabel(at, fact, arrival.labels)};
    case Verb::kHides:
      return {names_.Add({.kind = Step::Kind::kHide, .before = arrival.labels, .source = at})};
    case Verb::kRuns:
      return RunBlocks(at, {arrival.labels, arrival.labels});
    case Verb::kIncludes:
      return RunBlocks(at, arrival);
    case Verb::kSelects: {
      stops_.push_back({at, &fact, arrival, at.component});
      const Arrival selected =
          RunBlocks(at, {arrival.labels, names_.Join(arrival.extracted, arrival.labels)});
      return {names_.Join(selected.labels, arrival.labels), selected.extracted};
    }
    default:
      stops_.push_back({at, &fact, arrival, at.component});
      return arrival;
  }
}

Arrival Follower::RunBlocks(const Source& at, Arrival arrival) {
  for (const model::Statement& block : at.block->body) {
    if (!block.is_block()) continue;
    const std::vector<LabelFact>* facts = catalog::FindLabelFacts(block.name);
    // So that an editor can ask about any stage.
    stops_.push_back({{at.component, &block}, nullptr, arrival, at.component});
    arrival = facts != nullptr ? Apply({at.component, &block}, *facts, arrival) : Arrival{any_, any_};
  }
  return arrival;
}

const Step* Follower::Give(const Source& at, const LabelFact& fact, const Step* before) {
  if (fact.form == LabelFact::Form::kListed)
    return names_.Add({.kind = Step::Kind::kFact, .before = before, .source = at, .fact = &fact});
  std::optional<std::vector<Mention>> mentions = MentionsIn(*at.block, fact.form, fact.path);
  if (!mentions) return names_.AddAny(before);
  for (Mention& mention : *mentions)
    before = names_.Add(
        {Step::Kind::kName, before, at, spellings_.emplace_back(std::move(mention.name)), mention.shape});
  return before;
}

const Step* Follower::Remove(const Source& at, const LabelFact& fact, const Step* before) {
  std::optional<std::vector<Mention>> mentions = MentionsIn(*at.block, fact.form, fact.path);
  if (!mentions) return before;
  std::set<std::string, std::less<>> named;
  for (Mention& mention : *mentions) named.insert(std::move(mention.name));
  auto removes = [named = std::move(named), keeps = fact.verb == Verb::kKeeps](std::string_view name) {
    return named.contains(name) != keeps;
  };
  return names_.Add(
      {.kind = Step::Kind::kRemove, .before = before, .source = at, .removes = std::move(removes)});
}

const Step* Follower::Resolve(const Source& at, const LabelFact& fact, const Step* before) {
  constexpr std::size_t kMostShapes = 16;
  Presence globs = names_.Find(before, fact.words[0]);
  if (globs.is_open || globs.shapes.empty() || globs.shapes.size() > kMostShapes) globs.shapes = {Shape{}};
  for (const Shape& glob : globs.shapes)
    before = names_.Add({Step::Kind::kName, before, at, fact.words[1], ShapeOfPaths(glob)});
  return before;
}

// The path leads to the rules, or to an attribute that is given those of another component.
const Step* Follower::Relabel(const Source& at, const LabelFact& fact, const Step* before) {
  const auto run = [&](const Source& holder, std::string_view name, const Step* labels) {
    for (const model::Statement& rule : holder.block->body) {
      if (rule.name != name || !rule.is_block()) continue;
      stops_.push_back({{holder.component, &rule}, &fact, {labels}, at.component});
      labels = AfterRule({holder.component, &rule}, labels, names_);
    }
    return labels;
  };
  const std::string_view path = fact.words[0];
  if (const std::size_t slash = path.find('/'); slash != std::string_view::npos) {
    for (const model::Statement* holder : StatementsAt(*at.block, path.substr(0, slash)))
      run({at.component, holder}, path.substr(slash + 1), before);
    return before;
  }
  const model::Statement* given = at.block->Find(path);
  if (given == nullptr || given->is_block()) return run(at, path, before);
  const bool is_known =
      given->value && given->value->Is(eval::Kind::kUnknown) && given->value->origins().size() == 1;
  const Component* lender = is_known ? model::ComponentOf(given->value->origins()[0]) : nullptr;
  return lender != nullptr ? run({lender, &lender->block}, kRuleBlock, before) : names_.AddAny(before);
}

std::optional<PossibleNames> NamesBefore(const model::Instance& top, syntax::NodeRef block) {
  const model::Flow flow(top);
  Follower follower(flow, [](const Component&) { return false; });
  std::optional<Arrival> all;
  for (const Stop& stop : follower.stops()) {
    const bool is_start = stop.fact == nullptr || stop.fact->verb == Verb::kRelabels;
    if (stop.at.block->node != block || !is_start) continue;
    const Arrival others = all.value_or(Arrival{});
    all = {follower.names().Join(others.labels, stop.arrival.labels),
           follower.names().Join(others.extracted, stop.arrival.extracted)};
  }
  if (!all) return std::nullopt;
  return PossibleNames{follower.names().List(all->labels), follower.names().List(all->extracted)};
}

}  // namespace oxbow::check::alloy::losses
