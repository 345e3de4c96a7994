#include "inner/ottl/contexts.h"

#include <algorithm>

#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

constexpr std::string_view kLogEnums =
    "SEVERITY_NUMBER_UNSPECIFIED SEVERITY_NUMBER_TRACE SEVERITY_NUMBER_TRACE2 SEVERITY_NUMBER_TRACE3 "
    "SEVERITY_NUMBER_TRACE4 SEVERITY_NUMBER_DEBUG SEVERITY_NUMBER_DEBUG2 SEVERITY_NUMBER_DEBUG3 "
    "SEVERITY_NUMBER_DEBUG4 SEVERITY_NUMBER_INFO SEVERITY_NUMBER_INFO2 SEVERITY_NUMBER_INFO3 "
    "SEVERITY_NUMBER_INFO4 SEVERITY_NUMBER_WARN SEVERITY_NUMBER_WARN2 SEVERITY_NUMBER_WARN3 "
    "SEVERITY_NUMBER_WARN4 SEVERITY_NUMBER_ERROR SEVERITY_NUMBER_ERROR2 SEVERITY_NUMBER_ERROR3 "
    "SEVERITY_NUMBER_ERROR4 SEVERITY_NUMBER_FATAL SEVERITY_NUMBER_FATAL2 SEVERITY_NUMBER_FATAL3 "
    "SEVERITY_NUMBER_FATAL4";
constexpr std::string_view kSpanEnums =
    "SPAN_KIND_UNSPECIFIED SPAN_KIND_INTERNAL SPAN_KIND_SERVER SPAN_KIND_CLIENT SPAN_KIND_PRODUCER "
    "SPAN_KIND_CONSUMER STATUS_CODE_UNSET STATUS_CODE_OK STATUS_CODE_ERROR";
constexpr std::string_view kDataPointEnums =
    "AGGREGATION_TEMPORALITY_UNSPECIFIED AGGREGATION_TEMPORALITY_DELTA AGGREGATION_TEMPORALITY_CUMULATIVE "
    "METRIC_DATA_TYPE_NONE METRIC_DATA_TYPE_GAUGE METRIC_DATA_TYPE_SUM METRIC_DATA_TYPE_HISTOGRAM "
    "METRIC_DATA_TYPE_EXPONENTIAL_HISTOGRAM METRIC_DATA_TYPE_SUMMARY FLAG_NONE FLAG_NO_RECORDED_VALUE";
constexpr std::string_view kMetricEnums = kDataPointEnums.substr(0, kDataPointEnums.find(" FLAG_"));

constexpr Context kContexts[] = {
    {"log", "log", "resource scope instrumentation_scope",
     "body[] body.string attributes[] dropped_attributes_count time time_unix_nano observed_time "
     "observed_time_unix_nano severity_number severity_text flags event_name trace_id trace_id.string "
     "span_id span_id.string",
     kLogEnums},
    {"exemplar", "metric", "resource scope instrumentation_scope metric datapoint",
     "time time_unix_nano double_value int_value filtered_attributes[] trace_id trace_id.string span_id "
     "span_id.string",
     kDataPointEnums, 156},
    {"datapoint", "metric", "resource scope instrumentation_scope metric",
     "attributes[] time time_unix_nano start_time start_time_unix_nano value_int value_double exemplars "
     "flags count sum bucket_counts explicit_bounds scale zero_count quantile_values positive "
     "positive.offset positive.bucket_counts negative negative.offset negative.bucket_counts",
     kDataPointEnums},
    {"metric", "metric", "resource scope instrumentation_scope",
     "name description unit type aggregation_temporality is_monotonic data_points metadata[]", kMetricEnums},
    {"spanevent", "trace", "resource scope instrumentation_scope span",
     "name time time_unix_nano attributes[] dropped_attributes_count event_index", kSpanEnums},
    {"span", "trace", "resource scope instrumentation_scope",
     "name kind kind.string kind.deprecated_string status status.code status.message trace_id "
     "trace_id.string span_id span_id.string parent_span_id parent_span_id.string trace_state[1] "
     "attributes[] events links dropped_attributes_count dropped_events_count dropped_links_count flags "
     "start_time end_time start_time_unix_nano end_time_unix_nano",
     kSpanEnums},
    {"scope", "", "resource", "attributes[] dropped_attributes_count schema_url name version"},
    {"resource", "", "", "attributes[] dropped_attributes_count schema_url"},
};

constexpr Context kCollector = {"otelcol", "", "",
                                "client.addr client.metadata[] client.auth.attributes[] grpc.metadata[]"};

}  // namespace

bool Context::Sees(std::string_view prefix) const {
  return prefix == name || prefix == kCollector.name || syntax::HasWord(sees, prefix);
}

bool Context::HasEnum(std::string_view symbol) const { return syntax::HasWord(enums, symbol); }

std::vector<const Context*> ContextsOf(std::string_view signal, int version) {
  std::vector<const Context*> contexts;
  for (const Context& context : kContexts) {
    if ((context.signal.empty() || context.signal == signal) && context.since <= version)
      contexts.push_back(&context);
  }
  return contexts;
}

std::span<const Context> AllContexts() { return kContexts; }

const Context* FindContext(std::string_view name) {
  const Context* found = std::ranges::find(kContexts, name, &Context::name);
  return found != std::end(kContexts) ? found : nullptr;
}

const Context* FindPrefix(std::string_view prefix) {
  if (prefix == kCollector.name) return &kCollector;
  return FindContext(prefix == "instrumentation_scope" ? "scope" : prefix);
}

}  // namespace oxbow::inner::ottl
