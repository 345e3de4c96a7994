#include "check/alloy/losses/losses.h"

#include <algorithm>
#include <map>
#include <set>

#include "catalog/traits.h"
#include "check/alloy/losses/absence.h"
#include "check/alloy/losses/judges.h"
#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {
namespace losses {
namespace {

using catalog::LabelFact;
using Verb = LabelFact::Verb;

// The last step before `set` that left it with no labels, or else the one that it starts with.
const Step* FindEmptier(const Step* set, Names& names) {
  const auto empties = [&](const Step& step) {
    return step.kind == Step::Kind::kHide ||
           (step.kind == Step::Kind::kRemove && names.MayHavePrefix(step.before, ""));
  };
  while (set->before != nullptr && !empties(*set)) set = set->before;
  return set;
}

bool IsEmptyList(const Statement& attribute) {
  return attribute.value && attribute.value->Is(Kind::kArray) && attribute.value->items().empty();
}

struct Finding {
  const Entity* entity;
  Diagnostic warning;
};

class Review {
 public:
  Review(const model::Flow& flow, const Follower::IsShared& is_shared)
      : flow_(flow), follower_(flow, is_shared) {}

  std::vector<Finding> Run() {
    for (const Stop& stop : follower_.stops()) {
      if (stop.fact != nullptr && findings_.size() < syntax::kMaxCheckedDiagnostics) Judge(stop);
    }
    std::vector<Finding> certain;
    for (auto& [place, tally] : findings_) {
      if (tally.stop == nullptr || tally.count >= CountLike(*tally.stop))
        certain.push_back(std::move(tally.finding));
    }
    return certain;
  }

 private:
  struct Tally {
    Finding finding;
    const Stop* stop;  // Null if one failure is enough.
    std::size_t count = 0;
  };

  // How often the stop's text is run.
  std::size_t CountLike(const Stop& stop) {
    const auto key = [](const Stop& of) {
      const bool is_rule = of.fact != nullptr && of.fact->verb == Verb::kRelabels;
      return std::pair(of.at.block->node.text().data(), is_rule ? nullptr : of.fact);
    };
    if (runs_.empty()) {
      for (const Stop& each : follower_.stops()) ++runs_[key(each)];
    }
    return runs_[key(stop)];
  }

  void Add(const Source& at, Diagnostic warning, const Stop* stop) {
    const Entity* entity = at.component->entity;
    const auto place = std::tuple(entity, warning.range.start, warning.code);
    ++findings_.try_emplace(place, Tally{{entity, std::move(warning)}, stop}).first->second.count;
  }

  void Judge(const Stop& stop) {
    Warnings warnings;
    bool does_harm = false;
    switch (stop.fact->verb) {
      case Verb::kNeeds:
        return stop.fact->words[0] == "*" ? JudgeStream(stop) : JudgeNeed(stop);
      case Verb::kPasses:
        JudgeOutputs(stop, warnings);
        break;
      case Verb::kRelabels:
        does_harm = JudgeRule(stop, follower_.names(), warnings);
        break;
      case Verb::kSelects:
        JudgeSelector(stop, follower_.names(), warnings);
        break;
      case Verb::kParses:
        JudgeTimeFormat(stop, follower_.names(), warnings);
        break;
      default:
        JudgeReading(stop, follower_.names(), warnings);
    }
    for (Diagnostic& warning : warnings) Add(stop.at, std::move(warning), does_harm ? nullptr : &stop);
  }

  void JudgeNeed(const Stop& stop) {
    Names& names = follower_.names();
    if (std::ranges::any_of(stop.fact->words,
                            [&](std::string_view name) { return names.MayHave(stop.arrival.labels, name); }))
      return;
    const std::string name(stop.fact->words[0]);
    const std::string user = Cite(stop.at.component->entity->id);
    const Step* remover = names.Find(stop.arrival.labels, name).remover;
    if (remover != nullptr && remover->kind == Step::Kind::kRemove && names.MayHave(remover->before, name)) {
      return Add(remover->source,
                 Diagnostic(Code::kLossLabel, RangeOf(*remover->source.block, "regex"),
                            Compose("this rule removes `{}`, which {} needs, so everything is lost there",
                                    name, user))
                     .Help(Compose("keep `{}` too", name))
                     .AsWarning(),
                 nullptr);
    }
    Diagnostic warning =
        ExplainMissingLabel(stop, {name}, Compose("{} skips every target that comes this way", user), names);
    if (!warning.note)
      warning.help =
          Compose("it needs `{}`: set that in a `discovery.relabel`, or give it other targets", name);
    Add(stop.at, std::move(warning), nullptr);
  }

  void JudgeStream(const Stop& stop) {
    if (follower_.names().MayHavePrefix(stop.arrival.labels, "")) return;
    const Source emptier = FindEmptier(stop.arrival.labels, follower_.names())->source;
    const Source at = emptier.component != nullptr ? emptier : stop.at;
    Add(at,
        Diagnostic(Code::kLossStream, RangeOf(*at.block),
                   Compose("every entry from here reaches {} with no labels, and Loki needs at least one "
                           "label in a stream",
                           Cite(stop.at.component->entity->id)))
            .Help("give it a label such as `job`; those that start with `__` are removed, and do not count")
            .AsWarning(),
        nullptr);
  }

  // Whether a source that is in sight sends `signal` all the way to the component.
  bool Reaches(const model::Component& component, model::Signal signal,
               std::set<const model::Component*>& seen) const {
    constexpr std::size_t kMostComponents = 100;
    if (seen.size() >= kMostComponents || !seen.insert(&component).second) return false;
    return std::ranges::any_of(flow_.Into(component), [&](const model::Link& link) {
      if (!link.is_sent || link.signal != signal ||
          !catalog::MayEmit(link.from->entity->name, NameOfSignal(signal)))
        return false;
      const std::vector<LabelFact>* facts = catalog::FindLabelFacts(link.from->entity->name);
      return facts == nullptr || facts->front().verb != Verb::kPasses || Reaches(*link.from, signal, seen);
    });
  }

  static std::string_view NameOfSignal(model::Signal signal) {
    return model::kSignalNames[static_cast<std::size_t>(signal)];
  }

  void JudgeOutputs(const Stop& stop, Warnings& warnings) const {
    const Statement* output = stop.at.block->Find(stop.fact->words[0]);
    // Output that goes nowhere at all is reported as unused.
    if (output == nullptr || std::ranges::all_of(output->body, IsEmptyList)) return;
    std::vector<std::string_view> lost;
    for (const model::Signal signal :
         {model::Signal::kMetrics, model::Signal::kLogs, model::Signal::kTraces}) {
      if (const Statement* takers = output->Find(NameOfSignal(signal));
          takers != nullptr && !IsEmptyList(*takers))
        continue;
      std::set<const model::Component*> seen;
      if (catalog::MayTake(stop.at.component->entity->name, NameOfSignal(signal)) &&
          Reaches(*stop.at.component, signal, seen))
        lost.push_back(NameOfSignal(signal));
    }
    if (lost.empty()) return;
    warnings.push_back(
        Diagnostic(Code::kLossSignal, NameRange(output->node),
                   Compose("{} are sent to {}, which has no output for them, so all are dropped",
                           CiteAll(lost, "and"), Cite(stop.at.component->entity->id)))
            .Help(Compose("add {} to `output`, or stop sending them here", CiteAll(lost, "and")))
            .AsWarning());
  }

  const model::Flow& flow_;
  Follower follower_;
  std::map<std::tuple<const Entity*, std::uint32_t, Code>, Tally> findings_;
  std::map<std::pair<const char*, const LabelFact*>, std::size_t> runs_;
};

// The block of the top level that a component is, or is in.
const Entity& OutermostOf(const model::Component& component) {
  return component.instance->holder != nullptr ? OutermostOf(*component.instance->holder) : *component.entity;
}

// Other configs may share an imported file, and its warnings are not this one's.
bool IsInGivenFile(const Entity& entity) {
  const Module* module = entity.module;
  while (module->owner != nullptr) module = module->owner->module;
  return module->kind == Module::Kind::kRoot;
}

void ReviewFrom(const model::Instance& top, const Follower::IsShared& is_shared) {
  const model::Flow flow(top);
  std::vector<Finding> findings = Review(flow, [](const model::Component&) { return false; }).Run();
  // To ask about other files may mean to read them.
  if (!findings.empty() && is_shared) findings = Review(flow, is_shared).Run();
  for (Finding& finding : findings) {
    if (IsInGivenFile(*finding.entity)) finding.entity->document->Report(std::move(finding.warning));
  }
}

// A `declare` may have no use in sight.
void ReviewDeclarations(const model::Instance& general) {
  for (const model::Component& component : general.components) {
    if (component.entity->body == nullptr || component.bodies.empty()) continue;
    if (component.entity->role == Entity::Role::kDeclare) ReviewFrom(*component.bodies[0], nullptr);
    ReviewDeclarations(*component.bodies[0]);
  }
}

}  // namespace
}  // namespace losses

void CheckLosses(const model::Config& config, const std::function<bool(const Entity&)>& is_used_elsewhere) {
  if (config.instance() == nullptr || config.has_errors()) return;
  losses::ReviewFrom(*config.instance(), [&](const model::Component& component) {
    return is_used_elsewhere(losses::OutermostOf(component));
  });
  losses::ReviewDeclarations(*config.instance());
}

}  // namespace oxbow::check::alloy
