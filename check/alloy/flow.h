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

// The component that takes data from one family of components, and hands it to another.
struct Bridge {
  std::string_view wanted;  // Capsules: the one that it exports, and the one that it sends to.
  std::string_view found;
  std::string_view component;
};

inline constexpr Bridge kBridges[] = {
    {"LogsReceiver", kConsumerCapsule, "otelcol.receiver.loki"},
    {"MetricsReceiver", kConsumerCapsule, "otelcol.receiver.prometheus"},
    {kConsumerCapsule, "LogsReceiver", "otelcol.exporter.loki"},
    {kConsumerCapsule, "MetricsReceiver", "otelcol.exporter.prometheus"},
};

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

// Whether the text would be a reference, if it had no quotes.
bool NamesAnExport(std::string_view text, const Module& module);

}  // namespace oxbow::check::alloy
