// The kinds of data that pass between components, as the types of exports tell them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/vocabulary.h"

namespace oxbow::model {

enum class Signal : std::uint8_t { kMetrics, kLogs, kTraces, kProfiles, kTargets, kOther };

// In the order of the enumerators. The first three are also the attributes of an `output` block.
inline constexpr std::string_view kSignalNames[] = {"metrics",  "logs",    "traces",
                                                    "profiles", "targets", "other"};

inline constexpr std::string_view kConsumerCapsule = "otelcol.Consumer";

// The element of lists and maps, however deep.
Type InnermostType(Type type);

// Whether whoever holds a capsule of this type sends data to it.
bool IsReceiver(const Type& type);
// `kOther` also for an OpenTelemetry consumer, which takes any.
Signal SignalOf(const Type& type);
// "a logs receiver (`loki.*`)"
std::string DescribeCapsule(const Type& type);

// The signal that a name such as `logs_destinations` holds.
Signal SignalNamedIn(std::string_view attribute);

}  // namespace oxbow::model
