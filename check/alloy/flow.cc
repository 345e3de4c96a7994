#include "check/alloy/flow.h"

#include <algorithm>

namespace oxbow::check::alloy {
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

// The components that do not handle every signal. The catalog does not record this.
struct SignalRow {
  std::string_view component;
  std::string_view takes;
  std::string_view emits;
};

constexpr SignalRow kSignalRows[] = {
    {"otelcol.connector.host_info", "traces", "metrics"},
    {"otelcol.connector.servicegraph", "traces", "metrics"},
    {"otelcol.connector.spanlogs", "traces", "logs"},
    {"otelcol.connector.spanmetrics", "traces", "metrics"},
    {"otelcol.exporter.loki", "logs", ""},
    {"otelcol.exporter.prometheus", "metrics", ""},
    {"otelcol.exporter.syslog", "logs", ""},
    {"otelcol.processor.span", "traces", "traces"},
    {"otelcol.processor.tail_sampling", "traces", "traces"},
    {"otelcol.receiver.filelog", "", "logs"},
    {"otelcol.receiver.jaeger", "", "traces"},
    {"otelcol.receiver.loki", "", "logs"},
    {"otelcol.receiver.prometheus", "", "metrics"},
    {"otelcol.receiver.zipkin", "", "traces"},
};

const CapsuleRow* FindCapsule(const Type& type) {
  if (!type.Is(Type::Kind::kCapsule)) return nullptr;
  const CapsuleRow* row = std::ranges::find(kCapsules, type.capsule_name(), &CapsuleRow::name);
  return row != std::end(kCapsules) ? row : nullptr;
}

bool MayHandle(std::string_view component, std::string_view signal, std::string_view SignalRow::* side) {
  const SignalRow* row = std::ranges::find(kSignalRows, component, &SignalRow::component);
  return row == std::end(kSignalRows) || row->*side == signal;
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

bool MayTake(std::string_view component, std::string_view signal) {
  return MayHandle(component, signal, &SignalRow::takes);
}

bool MayEmit(std::string_view component, std::string_view signal) {
  return MayHandle(component, signal, &SignalRow::emits);
}

std::optional<Reference> ReferenceFrom(NodeRef name, NodeRef chain, const Module& module) {
  const std::optional<model::Target> target = module.FindTarget(name, chain);
  if (!target) return std::nullopt;
  const std::vector<std::string_view> parts = model::DottedParts(name, chain, target->members + 2);
  return Reference{target->entity, parts.size() > target->members + 1 ? parts.back() : ""};
}

std::optional<Reference> ReferenceAt(NodeRef expression, const Module& module) {
  if (!syntax::alloy::Chain::Fits(expression) || !syntax::alloy::Chain(expression).IsDottedName())
    return std::nullopt;
  return ReferenceFrom(expression.first_child(), expression, module);
}

bool NamesAnExport(std::string_view text, const Module& module) {
  const std::size_t dot = text.rfind('.');
  if (dot == std::string_view::npos || !syntax::alloy::IsIdentifier(text.substr(dot + 1))) return false;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
    if (seen->Find(text.substr(0, dot)) != nullptr) return true;
  }
  return false;
}

}  // namespace oxbow::check::alloy
