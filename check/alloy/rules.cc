#include "check/alloy/rules.h"

#include <algorithm>
#include <numeric>

#include "check/alloy/demands.h"

namespace oxbow::check::alloy {
namespace {

constexpr syntax::Severity kRefused = syntax::Severity::kError;
constexpr syntax::Severity kDoubtful = syntax::Severity::kWarning;

constexpr std::array<std::string_view, 8> kAuthentication = {
    "bearer_token_file", "bearer_token", "authorization", "basic_auth", "oauth2", "sigv4",
    "azuread",           "google_iam"};
constexpr Rule::Condition kWritesLabel = {
    "action", {"replace", "hashmod", "lowercase", "uppercase", "keepequal", "dropequal"}};
constexpr Rule::Condition kMatchesLabelNames = {"action", {"labeldrop", "labelkeep"}};

// clang-format off
constexpr Rule kRules[] = {
    // Times and sizes.
    {"prometheus.scrape", "", NotAbove, {"scrape_timeout", "scrape_interval"}, kRefused},
    {"remote.http", "", Below, {"poll_timeout", "poll_frequency"}, kRefused},
    {"otelcol.processor.batch", "", NotAbove, {"send_batch_size", "send_batch_max_size"}, kRefused},
    {"otelcol.processor.memory_limiter", "", AtLeastOne, {"limit", "limit_percentage"}},
    {"otelcol.processor.memory_limiter", "", AtMostOne, {"limit", "limit_percentage"}},

    // HTTP clients.
    {"", "", AtMostOne, kAuthentication, kRefused},
    {"", "endpoint", AtMostOne, kAuthentication, kRefused},
    {"", "client", AtMostOne, kAuthentication, kRefused},
    {"", "basic_auth", AtMostOne, {"password_file", "password"}, kRefused},
    {"", "authorization", AtMostOne, {"credentials_file", "credentials"}, kRefused},
    {"", "oauth2", AtMostOne, {"client_secret_file", "client_secret"}, kRefused},
    {"", "tls_config", AtMostOne, {"ca_file", "ca_pem"}, kRefused},
    {"", "tls_config", AtMostOne, {"cert_file", "cert_pem"}, kRefused},
    {"", "tls_config", AtMostOne, {"key_file", "key_pem"}, kRefused},
    {"", "tls_config", AtLeastOne, {"key_file", "key_pem"}, kDoubtful, {"cert_file"}},
    {"", "tls_config", AtLeastOne, {"cert_file", "cert_pem"}, kDoubtful, {"key_file"}},
    {"", "tls_config", OneOf, {"min_version", "TLS10", "TLS11", "TLS12", "TLS13"}},
    {"", "endpoint", HttpUrl, {"url"}},
    {"loki.write", "endpoint", UrlHasPath, {"url", ":3100", "/loki/api/v1/push"}},
    {"prometheus.remote_write", "endpoint", UrlHasPath, {"url", ":9090", "/api/v1/write"}},
    {"prometheus.remote_write", "endpoint", UrlHasPath, {"url", ":9009", "/api/v1/push"}},
    {"prometheus.remote_write", "azuread", AtMostOne, {"managed_identity", "oauth", "sdk", "workload_identity"}},
    {"discovery.azure", "", AtMostOne, {"managed_identity", "oauth", "sdk_auth", "workload_identity"}},

    // Targets.
    {"prometheus.scrape", "", TargetsHave, {"targets", "__address__"}},
    {"prometheus.scrape", "", OneOf, {"scheme", "http", "https"}},
    {"loki.source.file", "", TargetsHave, {"targets", "__path__"}},
    {"loki.source.file", "", NoIdleGlobs, {"targets"}},
    {"loki.source.gcplog", "", AtMostOne, {"pull", "push"}},
    {"local.file_match", "", TargetsHave, {"path_targets", "__path__"}},
    {"discovery.kubernetes", "", OneOf, {"role", "endpoints", "endpointslice", "ingress", "node", "pod", "service"}},
    {"prometheus.exporter.blackbox", "", AtMostOne, {"config", "config_file"}},
    {"prometheus.exporter.blackbox", "", AtMostOne, {"targets", "target"}},
    {"prometheus.exporter.snmp", "", AtMostOne, {"targets", "target"}},

    // Relabelling.
    {"", "rule", AtLeastOne, {"target_label"}, kRefused, kWritesLabel},
    {"", "rule", AtLeastOne, {"modulus"}, kRefused, {"action", {"hashmod"}}},
    {"", "rule", NoneOf, {"source_labels", "target_label", "replacement", "separator", "modulus"}, kRefused, kMatchesLabelNames},
    {"", "rule", Replacement, {"replacement"}},
    {"", "write_relabel_config", Replacement, {"replacement"}},
    {"", "write_relabel_config", AtLeastOne, {"target_label"}, kRefused, kWritesLabel},
    {"", "write_relabel_config", NoneOf, {"source_labels", "target_label", "replacement", "separator", "modulus"}, kRefused, kMatchesLabelNames},

    // Log stages.
    {"loki.process", "stage.drop", AtMostOne, {"value", "expression"}},
    {"loki.process", "stage.drop", AtLeastOne, {"source", "expression", "older_than", "longer_than"}},
    {"loki.process", "stage.drop", AtLeastOne, {"source"}, kDoubtful, {"value"}},
    {"loki.process", "stage.json", AtLeastOne, {"expressions", "regex"}},
    {"loki.process", "stage.limit", AtLeastOne, {"drop"}, kDoubtful, {"by_label_name"}},
    {"loki.process", "stage.match", OneOf, {"action", "keep", "drop"}},
    {"loki.process", "stage.match", LogSelector, {"selector"}},
    {"loki.process", "stage.regex", NamedGroups, {"expression"}},
    {"loki.process", "stage.sampling", Fraction, {"rate"}},
    {"loki.process", "stage.template", GoTemplate, {"template"}},
    {"loki.process", "stage.tenant", AtMostOne, {"label", "source", "value"}},
    {"loki.process", "stage.tenant", AtLeastOne, {"label", "source", "value"}},
    {"loki.process", "stage.timestamp", TimeLayout, {"format", "fallback_formats"}},
    {"loki.process", "stage.timestamp", OneOf, {"action_on_failure", "fudge", "skip"}},
    {"loki.process", "metric.counter", OneOf, {"action", "add", "inc"}},
    {"loki.process", "metric.counter", AtMostOne, {"match_all", "value"}},
    {"loki.process", "metric.gauge", OneOf, {"action", "add", "dec", "inc", "set", "sub"}},

    // OpenTelemetry.
    {"tracing", "", Fraction, {"sampling_fraction"}},
    {"", "output", SignalsAreTaken, {"traces", "metrics", "logs"}},
    {"otelcol.", "tls", AtMostOne, {"ca_file", "ca_pem"}},
    {"otelcol.", "tls", AtMostOne, {"cert_file", "cert_pem"}},
    {"otelcol.", "tls", AtMostOne, {"key_file", "key_pem"}},
    {"otelcol.auth.headers", "header", AtMostOne, {"value", "from_context", "from_attribute"}},
    {"otelcol.receiver.otlp", "grpc", ListenAddress, {"endpoint"}},
    {"otelcol.receiver.otlp", "http", ListenAddress, {"endpoint"}},
    {"otelcol.receiver.jaeger", "grpc", ListenAddress, {"endpoint"}},
    {"otelcol.receiver.jaeger", "thrift_http", ListenAddress, {"endpoint"}},
    {"otelcol.receiver.zipkin", "", ListenAddress, {"endpoint"}},
    {"otelcol.exporter.otlp", "client", NotPortOf, {"endpoint", ":4318", "otelcol.exporter.otlphttp", ":4317"}},
    {"otelcol.exporter.otlphttp", "client", NotPortOf, {"endpoint", ":4317", "otelcol.exporter.otlp", ":4318"}},
    {"otelcol.exporter.otlphttp", "client", HttpUrl, {"endpoint"}},
    {"otelcol.connector.spanmetrics", "histogram", AtMostOne, {"explicit", "exponential"}},
    {"otelcol.processor.", "", OneOf, {"error_mode", "ignore", "propagate", "silent"}},
    {"otelcol.processor.attributes", "action", OneOf, {"action", "convert", "delete", "extract", "hash", "insert", "update", "upsert"}},
    {"otelcol.processor.filter", "traces", Ottl, {"span", "spanevent"}, kRefused},
    {"otelcol.processor.filter", "metrics", Ottl, {"metric", "datapoint"}, kRefused},
    {"otelcol.processor.filter", "logs", Ottl, {"log_record"}, kRefused},
    {"otelcol.processor.filter", "trace_conditions", Ottl, {"conditions"}, kRefused},
    {"otelcol.processor.filter", "metric_conditions", Ottl, {"conditions"}, kRefused},
    {"otelcol.processor.filter", "log_conditions", Ottl, {"conditions"}, kRefused},
    {"otelcol.processor.transform", "statements", Ottl, {"trace", "metric", "log"}, kRefused},
    {"otelcol.processor.transform", "trace_statements", Ottl, {"statements", "conditions"}, kRefused},
    {"otelcol.processor.transform", "metric_statements", Ottl, {"statements", "conditions"}, kRefused},
    {"otelcol.processor.transform", "log_statements", Ottl, {"statements", "conditions"}, kRefused},
    {"otelcol.processor.tail_sampling", "ottl_condition", Ottl, {"span", "spanevent"}, kRefused},
};
// clang-format on

constexpr std::size_t SizeOfBlockName(std::uint8_t row) { return kRules[row].block.size(); }

// So that a block meets only the few rows that may be for it.
constexpr auto kRowsByBlock = [] {
  static_assert(std::size(kRules) <= 256);
  std::array<std::uint8_t, std::size(kRules)> rows{};
  std::iota(rows.begin(), rows.end(), std::uint8_t{0});
  std::ranges::sort(rows, {}, [](std::uint8_t row) { return std::pair(SizeOfBlockName(row), row); });
  return rows;
}();

}  // namespace

std::span<const Rule> AllRules() { return kRules; }

void ApplyRules(const Body& body, Diagnostics& diagnostics) {
  const std::string_view block = body.outer != nullptr ? body.name : "";
  for (const std::uint8_t row : std::ranges::equal_range(kRowsByBlock, block.size(), {}, SizeOfBlockName)) {
    const Rule& rule = kRules[row];
    if (rule.block != block || !rule.IsFor(body.entry.name) || !Holds(rule.when, body)) continue;
    if (body.schema.attributes.Find(rule.names[0]) != nullptr ||
        body.schema.blocks.Find(rule.names[0]) != nullptr)
      rule.demand(rule, body, diagnostics);
  }
}

}  // namespace oxbow::check::alloy
