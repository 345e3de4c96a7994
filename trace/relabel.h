// Relabel rules, as Prometheus and Alloy run them.
#pragma once

#include <cstdint>

#include "trace/settings.h"
#include "trace/stage.h"

namespace oxbow::trace {

// What `replace` accepts as the name of a label.
enum class LabelNames : std::uint8_t { kLegacy, kAnyUtf8 };

// The entry must have no empty label, and is left with none.
Stage RelabelRule(const Settings& rule, LabelNames names);

// Adds those of a `prometheus.remote_write` that the series lacks, as it does before its rules.
Stage ExternalLabels(const Settings& component);

}  // namespace oxbow::trace
