#include "trace/pinned_world.h"

#include "eval/time/calendar.h"

namespace oxbow::trace {

PinnedWorld::PinnedWorld(const eval::World& machine, Pins pins)
    : machine_(machine),
      pins_(std::move(pins)),
      now_(InUtc(pins_.now ? *pins_.now : eval::Timestamp::FromUnixNanoseconds(machine.Now()))) {}

std::optional<std::string> PinnedWorld::Environment(std::string_view name) const {
  if (const auto found = pins_.environment.find(name); found != pins_.environment.end()) return found->second;
  missing_.emplace(name);
  return std::nullopt;
}

std::optional<std::string> PinnedWorld::MachineFact(std::string_view name) const {
  return Environment("constants." + std::string(name));
}

std::int64_t PinnedWorld::Now() const { return eval::UnitsSinceEpoch(now_, 1'000'000'000); }

}  // namespace oxbow::trace
