// What passes between components, and which way.
#pragma once

#include <cstdint>
#include <optional>

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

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

// Whether the OpenTelemetry component may take, or put out, the signal so named.
bool MayTake(std::string_view component, std::string_view signal);
bool MayEmit(std::string_view component, std::string_view signal);

struct Reference {
  const Entity* target;
  std::string_view exported;  // Empty if it names the whole block.
};

// Of a name node, and the chain that it starts, if any.
std::optional<Reference> ReferenceFrom(NodeRef name, NodeRef chain, const Module& module);
// Nothing unless the expression is one dotted name.
std::optional<Reference> ReferenceAt(NodeRef expression, const Module& module);

}  // namespace oxbow::check::alloy
