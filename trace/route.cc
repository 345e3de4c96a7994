#include "trace/route.h"

#include <algorithm>
#include <utility>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "trace/relabel.h"
#include "trace/stages/stages.h"
#include "trace/unknowns.h"

namespace oxbow::trace {
namespace {

using model::Component;
using model::Signal;
using model::Statement;

enum class Work : std::uint8_t { kStages, kRules, kEndpointRules };

struct RunnableComponent {
  std::string_view name;
  Signal signal;
  Work work;
};

constexpr RunnableComponent kRunnableComponents[] = {
    {"discovery.relabel", Signal::kTargets, Work::kRules},
    {"loki.process", Signal::kLogs, Work::kStages},
    {"loki.relabel", Signal::kLogs, Work::kRules},
    {"prometheus.relabel", Signal::kMetrics, Work::kRules},
    {"prometheus.remote_write", Signal::kMetrics, Work::kEndpointRules},
};

const RunnableComponent* FindRunnable(const Component& component) {
  const RunnableComponent* row =
      std::ranges::find(kRunnableComponents, component.entity->name, &RunnableComponent::name);
  return row != std::end(kRunnableComponents) && component.entry != nullptr ? row : nullptr;
}

// The component's own receivers, or those that a module exports.
std::vector<const Component*> ReceiversOf(const Component& component) {
  std::vector<const Component*> receivers;
  if (!component.exports.Is(eval::Kind::kObject)) return receivers;
  for (const auto& [name, value] : component.exports.fields()) {
    if (!value.Is(eval::Kind::kUnknown) || !model::IsReceiver(value.unknown_type()) ||
        value.origins().empty())
      continue;
    const Component* receiver = model::ComponentOf(value.origins().front());
    if (receiver != nullptr && std::ranges::count(receivers, receiver) == 0) receivers.push_back(receiver);
  }
  return receivers;
}

// What a component that takes no samples of that kind puts out, if it is one that oxbow follows.
std::optional<Signal> OutputOf(const Component& component, const model::Flow& flow) {
  if (!ReceiversOf(component).empty()) return std::nullopt;
  for (const model::Link& link : flow.From(component)) {
    if (link.signal == Signal::kTargets) return link.signal;
  }
  const Statement* receivers = component.block.Find("forward_to");
  if (receivers == nullptr || receivers->attribute == nullptr) return std::nullopt;
  const Signal signal = model::SignalOf(model::InnermostType(receivers->attribute->type));
  return signal == Signal::kLogs || signal == Signal::kMetrics ? std::optional(signal) : std::nullopt;
}

bool NamesEachReceiver(const eval::Value& value) {
  if (value.Is(eval::Kind::kArray)) return std::ranges::all_of(value.items(), NamesEachReceiver);
  return !value.Is(eval::Kind::kUnknown) ||
         (!value.origins().empty() && std::ranges::all_of(value.origins(), model::ComponentOf));
}

[[noreturn]] void RefuseUnknownStart(const model::Config& config, std::string_view path) {
  std::vector<std::string> all;
  std::vector<std::string> runnable;
  model::ForEachRunning(*config.instance(), [&](const Component& component) {
    all.push_back(component.Path());
    if (FindRunnable(component) != nullptr) runnable.push_back(all.back());
  });
  const std::vector<std::string_view> names(all.begin(), all.end());
  const auto inner = std::ranges::find_if(
      names, [&](std::string_view name) { return name.ends_with(Compose("/{}", path)); });
  const std::optional<std::string_view> meant =
      inner != names.end() ? *inner : syntax::NearestDottedName(path, names);
  const std::vector<std::string_view> choices(runnable.begin(), runnable.end());
  const std::string help = meant ? Compose("did you mean `{}`?", syntax::Printable(*meant))
                           : choices.empty()
                               ? "nothing in it relabels, or processes logs"
                               : "samples can be sent in at " + syntax::CiteAll(choices, "or", 8);
  throw BadStart(Compose("no component {} runs in this config; {}", syntax::Cite(path), help));
}

Operation ImpliedOperation(Site site, std::string name, std::function<void(Entry&, Turn&)> run) {
  site.name = std::move(name);
  ++site.depth;
  return {.site = std::move(site), .stage = Stage{std::move(run)}, .is_implied = true};
}

void DeleteEmptyLabels(Entry& entry, Turn& turn) {
  if (std::erase_if(entry.labels, [](const auto& label) { return label.second.empty(); }) > 0)
    turn.Note("an empty label counts as none");
}

void DropIfUnlabelled(Entry& entry, Turn& turn) {
  if (entry.labels.empty()) turn.Drop("no label is left");
}

bool HasWriteRules(const Statement& endpoint) { return endpoint.Find("write_relabel_config") != nullptr; }

}  // namespace

const Component* FindComponent(const model::Config& config, std::string_view path) {
  const Component* found = nullptr;
  model::ForEachRunning(*config.instance(), [&](const Component& component) {
    if (found == nullptr && path.ends_with(component.entity->id) && component.Path() == path)
      found = &component;
  });
  return found;
}

Route::Route(TracedConfig traced, std::string_view start)
    : traced_(std::move(traced)), flow_(*traced_.config.instance()) {
  const Component& first = ChooseStart(start);
  Station& station = StationOf(first);
  if (const RunnableComponent* runnable = FindRunnable(first)) {
    signal_ = runnable->signal;
  } else if (const std::optional<Signal> output = OutputOf(first, flow_)) {
    signal_ = *output;
    pending_.clear();
    station.note = "oxbow does not run it: the sample is taken as its output";
    AddTakers(first, station);
  } else {
    throw Undecided(Compose("oxbow cannot run {}; it runs relabel rules and the stages of `loki.process`",
                            syntax::Cite(first.Path())));
  }
  while (!pending_.empty()) {
    const Component& component = *pending_.back();
    pending_.pop_back();
    LayOut(component, *by_component_.at(&component));
  }
}

const Component& Route::ChooseStart(std::string_view path) const {
  const Component* named = FindComponent(traced_.config, path);
  if (named == nullptr) RefuseUnknownStart(traced_.config, path);
  if (named->entity->role != model::Entity::Role::kInstance) return *named;
  if (named->is_cut_short) throw Undecided(Compose("the module of {} is not available", syntax::Cite(path)));
  const std::vector<const Component*> receivers = ReceiversOf(*named);
  if (receivers.size() == 1) return *receivers.front();
  throw BadStart(Compose("{} exports {}; name a component inside it, as in `{}`", syntax::Cite(path),
                         receivers.empty() ? "no receiver" : "several receivers",
                         syntax::Printable(receivers.empty() ? Compose("{}/discovery.relabel.NAME", path)
                                                             : receivers.front()->Path())));
}

Station& Route::StationOf(const Component& component) {
  const auto [known, is_new] = by_component_.try_emplace(&component);
  if (is_new) {
    known->second = &stations_.emplace_back(Station{SiteOf(component.Path(), component, component.block, 0)});
    pending_.push_back(&component);
  }
  return *known->second;
}

void Route::LayOut(const Component& component, Station& station) {
  const RunnableComponent* runnable = FindRunnable(component);
  if (runnable == nullptr || runnable->signal != signal_) {
    const auto is_onward = [](const model::Link& link) {
      return link.is_sent || link.signal == Signal::kTargets;
    };
    if (std::ranges::any_of(flow_.From(component), is_onward))
      station.ending = "oxbow does not run this component";
    return;
  }
  if (runnable->work == Work::kEndpointRules) return AddEndpoints(component, station);
  if (runnable->work == Work::kStages) {
    station.extracts = true;
    AddStages(component, component.block, 1, station);
  } else {
    AddRules(component, component.block, station);
  }
  AddTakers(component, station);
}

void Route::AddStages(const Component& component, const Statement& block, int depth, Station& station) {
  for (const Statement& stage : block.body) {
    if (!stage.is_block() || !stage.name.starts_with("stage.")) continue;
    const std::size_t index = station.operations.size();
    station.operations.push_back(
        {SiteOf(std::string(stage.name), component, stage, depth),
         [&stage, settings = SettingsOf(component, stage)] { return LogStage(stage.name, settings); }});
    AddStages(component, stage, depth + 1, station);
    station.operations[index].body_end = station.operations.size();
  }
}

void Route::AddRules(const Component& component, const Statement& block, Station& station) {
  const LabelNames names = signal_ == Signal::kTargets ? LabelNames::kAnyUtf8 : LabelNames::kLegacy;
  station.operations.push_back(ImpliedOperation(station.site, "input", DeleteEmptyLabels));
  for (const Statement& rule : block.body) {
    if (rule.name != "rule" && rule.name != "write_relabel_config") continue;
    const Statement* action = rule.Find("action");
    const bool is_known = action != nullptr && action->value && action->value->Is(eval::Kind::kString);
    const std::string_view kind = is_known ? action->value->string() : action == nullptr ? "replace" : "?";
    Site site = SiteOf(Compose("{} ({})", rule.name, kind), component, rule, station.site.depth + 1);
    site.endpoint = station.site.endpoint;
    station.operations.push_back({std::move(site), [names, settings = SettingsOf(component, rule)] {
                                    return RelabelRule(settings, names);
                                  }});
  }
  if (signal_ != Signal::kTargets)
    station.operations.push_back(ImpliedOperation(station.site, "result", DropIfUnlabelled));
}

// Without rules, all endpoints get the same, and the component is one end like any other.
void Route::AddEndpoints(const Component& component, Station& station) {
  if (std::ranges::none_of(component.block.body, HasWriteRules)) return;
  for (const Statement& block : component.block.body) {
    if (block.name != "endpoint") continue;
    Station& endpoint = stations_.emplace_back(
        Station{SiteOf(Compose("endpoint {}", station.next.size() + 1), component, block, 1), &station});
    station.next.push_back(&endpoint);
    endpoint.site.endpoint = station.next.size();
    if (const Statement* external = component.block.Find("external_labels")) {
      Site site = SiteOf("external_labels", component, *external, 2);
      site.endpoint = endpoint.site.endpoint;
      endpoint.operations.push_back({std::move(site), [settings = SettingsOf(component, component.block)] {
                                       return ExternalLabels(settings);
                                     }});
    }
    AddRules(component, block, endpoint);
  }
}

void Route::AddTakers(const Component& component, Station& station) {
  for (const model::Link& link : flow_.From(component)) {
    if (signal_ == Signal::kTargets ? link.signal == signal_ : link.is_sent)
      station.next.push_back(&StationOf(*link.to));
  }
  if (signal_ == Signal::kTargets) {
    station.ending =
        flow_.From(component).empty() ? "nothing reads its targets" : "other components use only its rules";
    if (flow_.HasUnseenTakers(component))
      station.unseen = WhereTargetsAreLost(component, *traced_.config.instance());
    return;
  }
  station.ending = "it forwards to nothing";
  const Statement* receivers = component.block.Find("forward_to");
  if (receivers != nullptr && (!receivers->value || !NamesEachReceiver(*receivers->value)))
    station.unseen = WhyUnknown(*receivers, *component.instance, traced_.world);
}

Site Route::SiteOf(std::string name, const Component& component, const Statement& block, int depth) const {
  const model::File& file = *component.entity->document;
  return {std::move(name), file.path(), traced_.line_of(file, block.node.range().start), depth};
}

Settings Route::SettingsOf(const Component& component, const Statement& block) const {
  return {block, {component.instance, &traced_.catalog, &traced_.world}};
}

std::vector<Station*> Route::InFlowOrder() {
  std::map<const Station*, std::size_t> senders;
  for (const Station& station : stations_) {
    for (const Station* taker : station.next) ++senders[taker];
  }
  std::vector<Station*> order = {&start()};
  for (std::size_t index = 0; index < order.size(); ++index) {
    for (Station* taker : order[index]->next) {
      if (--senders[taker] == 0 && taker != &start()) order.push_back(taker);
    }
  }
  return order;
}

}  // namespace oxbow::trace
