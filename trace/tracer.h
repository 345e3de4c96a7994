// Sends samples through a config, as Alloy would, and says where each ends.
//
// All samples are sent at one moment, in order. It keeps only what stages such as `stage.multiline` hold, so
// memory does not grow with their number.
#pragma once

#include <string_view>
#include <vector>

#include "trace/route.h"
#include "trace/sample.h"
#include "trace/stage.h"

namespace oxbow::trace {

class Tracer {
 public:
  enum class Detail : bool { kEnds, kSteps };

  // Throws as `Route` does.
  Tracer(const TracedConfig& traced, std::string_view start, Detail detail);

  bool carries_lines() const { return route_.carries_lines(); }
  // Empty if the sample is of the kind that the component takes.
  std::string WhyUnfit(const Sample& sample) const;
  const SecretTexts& secrets() const { return surroundings_.secrets; }

  // The sample must fit. Gives its ends, and those of earlier ones that it releases, each sample's together.
  std::vector<End> Send(Sample sample);
  // Those of what is still held. Call it once, after the last sample.
  std::vector<End> Finish();

 private:
  // An entry, and where it goes on.
  struct Errand {
    Entry entry;
    Station* station;
    std::size_t next = 0;  // Of its operations.
    bool is_inside = false;
  };

  void RunErrands();
  void Advance(Errand errand);
  // Whether the entry goes on.
  bool Perform(Operation& operation, Errand& errand);
  void Resume(std::vector<Turn::Release> released, const Operation& operation, Station& station,
              std::size_t next);
  void Leave(Entry entry, Station& station);
  void Record(Entry& entry, Step step) const;
  void Conclude(End::Fate fate, Entry entry, const Station& station, const Site& site, std::string reason);

  Route route_;
  Surroundings surroundings_;
  std::size_t sent_ = 0;
  std::vector<Errand> errands_;  // The last is next.
  std::vector<End> ends_;
  std::size_t copied_ = 0;  // The weight of the copies that the present sample has led to.
};

}  // namespace oxbow::trace
