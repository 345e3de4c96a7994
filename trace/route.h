// The components that samples can reach from one of them, each laid out as a list of steps.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "model/config.h"
#include "model/flow.h"
#include "trace/pinned_world.h"
#include "trace/settings.h"
#include "trace/stage.h"

namespace oxbow::trace {

// All of it must outlive what is made from it.
struct TracedConfig {
  const model::Config& config;  // It must have parsed, and have been evaluated in `world`.
  const catalog::Catalog& catalog;
  const PinnedWorld& world;
  // The line that users know an offset by, which in a host is not that of the file's own text.
  std::function<std::uint32_t(const model::File&, std::uint32_t offset)> line_of;
};

// A component that samples cannot be sent in at. `what()` is for the user.
class BadStart : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// By its path, as in `loki.process.app` or `logs.default/loki.process.app`. Null if none such runs.
const model::Component* FindComponent(const model::Config& config, std::string_view path);

struct Operation {
  Site site;
  // It is made when the first sample comes, so what no sample reaches may be unknown.
  std::function<Stage()> make;
  std::optional<Stage> stage;
  std::size_t body_end = 0;  // The index after those that are nested in it.
  bool is_implied = false;   // Not written in the config, and so shown only if it does something.
};

// A component, or an endpoint that has rules of its own.
struct Station {
  Site site;
  const Station* parent = nullptr;  // Of an endpoint.
  std::string note;
  bool extracts = false;  // Whether entries have an extracted map here.
  std::vector<Operation> operations;
  std::vector<Station*> next;
  std::string unseen;  // If samples also go where they cannot be followed, why.
  std::string ending;  // What is to be said of those that end here.
};

class Route {
 public:
  // Throws `BadStart`, or `Undecided` for a component that oxbow cannot run.
  Route(TracedConfig traced, std::string_view start);
  Route(const Route&) = delete;
  Route& operator=(const Route&) = delete;

  Station& start() { return stations_.front(); }
  // Whether the samples are log entries.
  bool carries_lines() const { return signal_ == model::Signal::kLogs; }
  // Each before those that it sends to.
  std::vector<Station*> InFlowOrder();

 private:
  const model::Component& ChooseStart(std::string_view path) const;
  Station& StationOf(const model::Component& component);
  void LayOut(const model::Component& component, Station& station);
  void AddStages(const model::Component& component, const model::Statement& block, int depth,
                 Station& station);
  void AddRules(const model::Component& component, const model::Statement& block, Station& station);
  void AddEndpoints(const model::Component& component, Station& station);
  void AddTakers(const model::Component& component, Station& station);
  Site SiteOf(std::string name, const model::Component& component, const model::Statement& block,
              int depth) const;
  Settings SettingsOf(const model::Component& component, const model::Statement& block) const;

  TracedConfig traced_;
  model::Flow flow_;
  model::Signal signal_ = model::Signal::kOther;
  std::deque<Station> stations_;
  std::map<const model::Component*, Station*> by_component_;
  std::vector<const model::Component*> pending_;
};

}  // namespace oxbow::trace
