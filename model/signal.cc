#include "model/signal.h"

#include <algorithm>

namespace oxbow::model {
namespace {

struct CapsuleRow {
  std::string_view name;
  Signal signal;
  bool is_receiver;
  std::string_view description;
};

constexpr CapsuleRow kCapsules[] = {
    {"MetricsReceiver", Signal::kMetrics, true, "a metrics receiver (`prometheus.*`)"},
    {"LogsReceiver", Signal::kLogs, true, "a logs receiver (`loki.*`)"},
    {"ProfilesReceiver", Signal::kProfiles, true, "a profiles receiver (`pyroscope.*`)"},
    {kConsumerCapsule, Signal::kOther, true, "an OpenTelemetry input (`otelcol.*`)"},
    {"Target", Signal::kTargets, false, "a set of targets"},
    {"RelabelRules", Signal::kOther, false, "a set of relabel rules"},
    {"otelcol.AuthHandler", Signal::kOther, false, "an authentication handler (`otelcol.auth.*`)"},
    {"otelcol.ExtensionHandler", Signal::kOther, false, "an extension's handler (`otelcol.storage.*`)"},
};

const CapsuleRow* FindCapsule(const Type& type) {
  if (!type.Is(Type::Kind::kCapsule)) return nullptr;
  const CapsuleRow* row = std::ranges::find(kCapsules, type.capsule_name(), &CapsuleRow::name);
  return row != std::end(kCapsules) ? row : nullptr;
}

}  // namespace

Type InnermostType(Type type) {
  while (type.Is(Type::Kind::kList) || type.Is(Type::Kind::kMap)) type = type.element();
  return type;
}

bool IsReceiver(const Type& type) {
  const CapsuleRow* row = FindCapsule(type);
  return row != nullptr && row->is_receiver;
}

Signal SignalOf(const Type& type) {
  const CapsuleRow* row = FindCapsule(type);
  return row != nullptr ? row->signal : Signal::kOther;
}

std::string DescribeCapsule(const Type& type) {
  const CapsuleRow* row = FindCapsule(type);
  return row != nullptr ? std::string(row->description) : type.Spelling();
}

Signal SignalNamedIn(std::string_view attribute) {
  const auto* named = std::ranges::find_if(kSignalNames, [&](std::string_view signal) {
    return attribute.find(signal) != std::string_view::npos;
  });
  return named != std::end(kSignalNames) ? static_cast<Signal>(named - kSignalNames) : Signal::kOther;
}

}  // namespace oxbow::model
