#include "check/alloy/flow.h"

#include <algorithm>

namespace oxbow::check::alloy {
namespace {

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

bool MayHandle(std::string_view component, std::string_view signal, std::string_view SignalRow::* side) {
  const SignalRow* row = std::ranges::find(kSignalRows, component, &SignalRow::component);
  return row == std::end(kSignalRows) || row->*side == signal;
}

}  // namespace

bool MayTake(std::string_view component, std::string_view signal) {
  return MayHandle(component, signal, &SignalRow::takes);
}

bool MayEmit(std::string_view component, std::string_view signal) {
  return MayHandle(component, signal, &SignalRow::emits);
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
