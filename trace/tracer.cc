#include "trace/tracer.h"

#include <ranges>
#include <utility>

#include "eval/failure.h"
#include "trace/changes.h"
#include "trace/config_secrets.h"

namespace oxbow::trace {
namespace {

// Forks that join again multiply a sample.
constexpr std::size_t kMostCopied = std::size_t{256} << 20;

}  // namespace

Tracer::Tracer(const TracedConfig& traced, std::string_view start, Detail detail)
    : route_(traced, start),
      surroundings_{.world = traced.world,
                    .now = traced.world.now(),
                    .is_clock_pinned = traced.world.pins().now.has_value(),
                    .secrets = FindSecretTexts(*traced.config.instance(), traced.world.pins().environment),
                    .explains = detail == Detail::kSteps} {
  if (const std::optional<std::uint64_t> seed = traced.world.pins().seed) surroundings_.chance.emplace(*seed);
}

std::string Tracer::WhyUnfit(const Sample& sample) const {
  if (carries_lines() || (!sample.line && !sample.timestamp && sample.metadata.empty())) return {};
  return "a sample for this component has only labels, as it takes no logs";
}

std::vector<End> Tracer::Send(Sample sample) {
  if (carries_lines() && !sample.line) sample.line.emplace();
  if (carries_lines() && !sample.timestamp && surroundings_.is_clock_pinned)
    sample.timestamp = surroundings_.now;
  History history{++sent_, surroundings_.explains ? std::make_shared<const Sample>(sample) : nullptr};
  errands_.push_back({{std::move(sample), {}, std::move(history)}, &route_.start()});
  RunErrands();
  return std::exchange(ends_, {});
}

std::vector<End> Tracer::Finish() {
  for (Station* station : route_.InFlowOrder()) {
    for (std::size_t index = 0; index < station->operations.size(); ++index) {
      const Operation& operation = station->operations[index];
      if (!operation.stage || !operation.stage->finish) continue;
      Turn turn(surroundings_);
      operation.stage->finish(turn);
      Resume(std::move(turn.released), operation, *station, index + 1);
      RunErrands();
    }
  }
  return std::exchange(ends_, {});
}

void Tracer::RunErrands() {
  for (copied_ = 0; !errands_.empty();) {
    Errand errand = std::move(errands_.back());
    errands_.pop_back();
    if (copied_ <= kMostCopied) {
      Advance(std::move(errand));
      continue;
    }
    errands_.clear();
    Record(errand.entry, {&errand.station->site});
    Conclude(End::Fate::kUndecided, std::move(errand.entry), *errand.station, errand.station->site,
             "the copies of this sample come to more than 256 MiB, so the rest are not followed");
  }
}

void Tracer::Advance(Errand errand) {
  Station& station = *errand.station;
  if (!errand.is_inside) {
    errand.is_inside = true;
    Record(errand.entry, {.site = &station.site, .note = station.note});
    if (station.extracts) errand.entry.ExtractLabels();
  }
  while (errand.next < station.operations.size()) {
    if (!Perform(station.operations[errand.next++], errand)) return;
  }
  Leave(std::move(errand.entry), station);
}

bool Tracer::Perform(Operation& operation, Errand& errand) {
  Entry& entry = errand.entry;
  const std::optional<Entry> before =
      surroundings_.explains ? std::optional(Entry{entry, entry.extracted}) : std::nullopt;
  Turn turn(surroundings_);
  std::string obstacle;
  try {
    if (!operation.stage) operation.stage = operation.make();
    operation.stage->run(entry, turn);
  } catch (const Undecided& error) {
    obstacle = error.what();
  } catch (const eval::Failure& failure) {
    obstacle = failure.what();
  }
  if (!obstacle.empty() || turn.verdict == Turn::Verdict::kDropped) {
    Record(entry, {&operation.site});
    Conclude(obstacle.empty() ? End::Fate::kDropped : End::Fate::kUndecided, std::move(entry),
             *errand.station, operation.site,
             obstacle.empty() ? std::move(turn.note) : secrets().Show(obstacle));
  } else if (turn.verdict != Turn::Verdict::kKept) {
    if (turn.verdict == Turn::Verdict::kSkipsBody) errand.next = operation.body_end;
    if (before) {
      Step step{&operation.site, ChangesBetween(*before, entry, secrets()), std::move(turn.note)};
      if (!operation.is_implied || !step.changes.empty()) Record(entry, std::move(step));
    }
    if (turn.released.empty()) return true;
    errands_.push_back({std::move(entry), errand.station, errand.next, true});
  }
  Resume(std::move(turn.released), operation, *errand.station, errand.next);
  return false;
}

void Tracer::Resume(std::vector<Turn::Release> released, const Operation& operation, Station& station,
                    std::size_t next) {
  for (auto& [entry, note, is_lost] : released) {
    if (!is_lost) continue;
    Record(entry, {&operation.site});
    Conclude(End::Fate::kDropped, std::move(entry), station, operation.site, std::move(note));
  }
  for (auto& [entry, note, is_lost] : std::views::reverse(released)) {
    if (is_lost) continue;
    if (surroundings_.explains)
      Record(entry, {&operation.site, {NewLine(*entry.line, secrets())}, std::move(note)});
    copied_ += entry.Weight();
    errands_.push_back({std::move(entry), &station, next, true});
  }
}

void Tracer::Leave(Entry entry, Station& station) {
  entry.extracted.clear();
  if (!station.unseen.empty()) Conclude(End::Fate::kUndecided, entry, station, station.site, station.unseen);
  if (station.next.empty()) {
    if (station.unseen.empty())
      Conclude(End::Fate::kArrived, std::move(entry), station, station.site, station.ending);
    return;
  }
  const std::size_t weight = entry.Weight();
  for (std::size_t index = station.next.size() - 1; index > 0 && copied_ <= kMostCopied; --index) {
    copied_ += weight;
    errands_.push_back({entry, station.next[index]});
  }
  copied_ += sizeof(Entry);  // A cycle, which Alloy refuses, must end too.
  errands_.push_back({std::move(entry), station.next.front()});
}

void Tracer::Record(Entry& entry, Step step) const {
  if (surroundings_.explains) entry.history.steps.push_back(std::make_shared<const Step>(std::move(step)));
}

void Tracer::Conclude(End::Fate fate, Entry entry, const Station& station, const Site& site,
                      std::string reason) {
  History history = std::move(entry.history);
  ends_.push_back({fate, std::move(entry), std::move(history),
                   station.parent != nullptr ? &station.parent->site : &station.site, &site,
                   std::move(reason)});
}

}  // namespace oxbow::trace
