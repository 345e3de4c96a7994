// The world as a trace sees it: files, and only what the user has pinned.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "eval/world.h"
#include "trace/sample.h"

namespace oxbow::trace {

struct Pins {
  Labels environment;  // Also `constants.hostname` and its kin, under those names.
  std::optional<eval::Timestamp> now;
  std::optional<std::uint64_t> seed;
};

// Not for use from several threads.
class PinnedWorld : public eval::World {
 public:
  // `machine` gives files, and the time if that is not pinned. It must outlive this.
  PinnedWorld(const eval::World& machine, Pins pins);

  const Pins& pins() const { return pins_; }
  const eval::Timestamp& now() const { return now_; }
  // The variables that were asked for and are not pinned.
  const std::set<std::string>& missing() const { return missing_; }

  std::optional<std::string> Environment(std::string_view name) const override;
  std::optional<std::string> MachineFact(std::string_view name) const override;
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override {
    return machine_.ReadModule(path);
  }
  std::optional<syntax::Source> ReadFile(const std::string& path) const override {
    return machine_.ReadFile(path);
  }
  std::int64_t Now() const override;

 private:
  const eval::World& machine_;
  Pins pins_;
  eval::Timestamp now_;
  mutable std::set<std::string> missing_;
};

}  // namespace oxbow::trace
