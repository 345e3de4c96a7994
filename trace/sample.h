// What is sent into a pipeline, and what becomes of it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eval/timestamp.h"

namespace oxbow::trace {

using Labels = std::map<std::string, std::string, std::less<>>;

inline eval::Timestamp InUtc(const eval::Timestamp& time) {
  return {.seconds = time.seconds, .nanoseconds = time.nanoseconds};
}

// A target, a series or a log entry. Only the last has more than labels.
struct Sample {
  Labels labels;
  std::optional<std::string> line;
  std::optional<eval::Timestamp> timestamp;  // In UTC. Without one, it is the moment of sending.
  Labels metadata;
};

// A component, or a rule or a stage in one.
struct Site {
  std::string name;
  std::string file;
  std::uint32_t line = 0;
  int depth = 0;             // 0 for a component.
  std::size_t endpoint = 0;  // From 1, for an endpoint that is followed on its own, and for its rules.
};

// Its texts are printable, and without secrets.
struct Change {
  enum class Part : std::uint8_t { kLine, kTimestamp, kLabel, kMetadata, kExtracted };

  Part part;
  std::string name;  // Empty for the line and the timestamp.
  std::optional<std::string> before;
  std::optional<std::string> after;
  bool is_null = false;  // Of an extracted value, after.
};

struct Step {
  const Site* site;
  std::vector<Change> changes;
  std::string note;  // Printable, and without secrets.
};

// Where a sample came from and where it went. Copies of one sample share the steps before they parted.
struct History {
  std::size_t number = 0;                // Of the sample, from 1. Of joined lines, that of the first.
  std::shared_ptr<const Sample> origin;  // This and the steps are kept only on request.
  std::vector<std::shared_ptr<const Step>> steps;
};

// Its sites belong to the tracer that made it.
struct End {
  enum class Fate : std::uint8_t {
    kArrived,
    kDropped,
    kUndecided,  // To go on would be to guess.
  };

  Fate fate = Fate::kArrived;
  Sample sample;
  History history;
  const Site* component = nullptr;
  const Site* site = nullptr;  // What dropped or stopped it, or else the component or its endpoint.
  std::string reason;          // Printable, and without secrets. May be empty for an arrival.
};

}  // namespace oxbow::trace
