#include "model/ordering.h"

#include <limits>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::Cite;

struct Visit {
  const Entity* entity;
  std::size_t next_use = 0;
};

void ReportCycle(std::span<const Visit> cycle, const Use& closing) {
  constexpr std::size_t kLongestShown = 6;
  const bool instantiates = closing.first.Is(syntax::NodeKind::kBlock);
  std::string message =
      Compose("cycle: {} {} itself", Cite(closing.target->id), instantiates ? "uses" : "refers to");
  for (std::size_t step = 1; step < std::min(cycle.size(), kLongestShown); ++step) {
    message += (step == 1 ? " through " : ", then ") + Cite(cycle[step].entity->id);
  }
  if (cycle.size() > kLongestShown) message += Compose(" and {} more", cycle.size() - kLongestShown);
  closing.document->Report(
      syntax::Diagnostic(syntax::Code::kCycle, closing.range, std::move(message))
          .Help(instantiates ? "a `declare` cannot be recursive" : "remove one of these references"));
}

}  // namespace

// Depth first, with a stack of its own: a pipeline may be as long as its file.
std::vector<const Entity*> OrderByUse(const Module& module) {
  constexpr std::size_t kUnseen = std::numeric_limits<std::size_t>::max();
  constexpr std::size_t kDone = kUnseen - 1;
  std::vector<std::size_t> place_on_path(module.entities.size(), kUnseen);
  std::vector<const Entity*> order;
  std::vector<Visit> path;
  const auto enter = [&](const Entity& entity) {
    if (place_on_path[entity.index] != kUnseen) return;
    place_on_path[entity.index] = path.size();
    path.push_back({&entity});
  };
  for (const Entity& start : module.entities) {
    for (enter(start); !path.empty();) {
      Visit& visit = path.back();
      if (visit.next_use == visit.entity->uses.size()) {
        place_on_path[visit.entity->index] = kDone;
        order.push_back(visit.entity);
        path.pop_back();
        continue;
      }
      const Use& use = visit.entity->uses[visit.next_use++];
      if (const std::size_t place = place_on_path[use.target->index]; place < kDone) {
        ReportCycle(std::span(path).subspan(place), use);
      }
      enter(*use.target);
    }
  }
  return order;
}

}  // namespace oxbow::model
