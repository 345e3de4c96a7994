// What passes between components, and which way.
#pragma once

#include "check/alloy/vocabulary.h"
#include "model/reference.h"
#include "model/signal.h"

namespace oxbow::check::alloy {

using model::DescribeCapsule;
using model::InnermostType;
using model::IsReceiver;
using model::kConsumerCapsule;
using model::kSignalNames;
using model::Reference;
using model::ReferenceAt;
using model::Signal;
using model::SignalOf;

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

// Whether the OpenTelemetry component may take, or put out, the signal so named.
bool MayTake(std::string_view component, std::string_view signal);
bool MayEmit(std::string_view component, std::string_view signal);

// Whether the text would be a reference, if it had no quotes.
bool NamesAnExport(std::string_view text, const Module& module);

}  // namespace oxbow::check::alloy
