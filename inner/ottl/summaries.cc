#include "inner/ottl/summaries.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

struct FunctionSummary {
  std::string_view name;
  std::string_view sentence;
};

constexpr FunctionSummary kFunctionSummaries[] = {
    {"AdjustedCount",
     "How many spans this one stands for, going by the sampling threshold in its trace state."},
    {"Base64Decode", "The text that a Base64 string encodes; `Decode` has replaced it."},
    {"Base64Encode", "The string in Base64."},
    {"Bool", "The value as a bool."},
    {"Coalesce", "The first of the values that is not `nil`."},
    {"CommunityID", "The Community ID hash that identifies a network flow."},
    {"Concat", "The values as one string, with `delimiter` between them."},
    {"ContainsValue", "Whether the list has `item`."},
    {"ConvertAttributesToElementsXML", "The XML with its attributes turned into child elements."},
    {"ConvertCase", "The string in lower, upper, snake or camel case."},
    {"ConvertTextToElementsXML", "The XML with each loose text wrapped in an element."},
    {"Day", "The day of the month of a time."},
    {"Decode", "The text that `target` holds in an encoding, such as `base64` or a character set."},
    {"Double", "The value as a float."},
    {"Duration", "The duration that a string such as `1h30m` gives."},
    {"ExtractGrokPatterns", "A map of the fields that a Grok pattern captures."},
    {"ExtractPatterns", "A map of what the named groups of a regular expression capture."},
    {"FNV", "The 64-bit FNV hash of the string, as an int."},
    {"Format", "The values, written by a `printf` format."},
    {"FormatTime", "The time, written by a `strftime` format."},
    {"GetXML", "The parts of the XML that an XPath selects."},
    {"HasAttrKeyOnDatapoint", "Whether any data point of the metric has an attribute named `key`."},
    {"HasAttrOnDatapoint", "Whether any data point of the metric has this attribute with this value."},
    {"HasPrefix", "Whether the string starts with `prefix`."},
    {"HasSuffix", "Whether the string ends with `suffix`."},
    {"Hex", "The bytes of the value in hexadecimal."},
    {"Hour", "The hour of the day of a time."},
    {"Hours", "The duration in hours, as a float."},
    {"Index", "Where `value` first occurs in a string or a list, or -1."},
    {"InsertXML", "The XML with `sub_document` added inside each element that an XPath selects."},
    {"Int", "The value as an int."},
    {"IsBool", "Whether the value is a bool."},
    {"IsDouble", "Whether the value is a float."},
    {"IsEmpty", "Whether the value is empty."},
    {"IsInCIDR", "Whether the IP address is in any of the networks."},
    {"IsInt", "Whether the value is an int."},
    {"IsList", "Whether the value is a list."},
    {"IsMap", "Whether the value is a map."},
    {"IsMatch", "Whether a regular expression matches anywhere in the value."},
    {"IsRootSpan", "Whether the span has no parent."},
    {"IsString", "Whether the value is a string."},
    {"IsValidLuhn", "Whether the digits pass the Luhn check, as card numbers do."},
    {"Keys", "A list of the map's keys."},
    {"Len", "The length of a string, a list or a map."},
    {"Log", "The natural logarithm of the value."},
    {"MD5", "The MD5 hash of the string, in hexadecimal."},
    {"Microseconds", "The duration in whole microseconds."},
    {"Milliseconds", "The duration in whole milliseconds."},
    {"Minute", "The minute within the hour of a time."},
    {"Minutes", "The duration in minutes, as a float."},
    {"Month", "The month of a time, from 1 to 12."},
    {"Murmur3Hash", "The 32-bit MurmurHash3 of the string, in hexadecimal."},
    {"Murmur3Hash128", "The 128-bit MurmurHash3 of the string, in hexadecimal."},
    {"Nanosecond", "The nanoseconds within the second of a time."},
    {"Nanoseconds", "The duration in nanoseconds."},
    {"Now", "The current time."},
    {"ParseCEF", "A map of the fields of a message in the Common Event Format."},
    {"ParseCLF", "A map of the fields of an access log line in the Common Log Format."},
    {"ParseCSV", "A map of one CSV row, with the columns of `header` as its keys."},
    {"ParseELF", "A map of a log in the W3C Extended Log Format."},
    {"ParseInt", "The int that the string gives in that base."},
    {"ParseJSON", "The map or the list that a JSON text holds."},
    {"ParseKeyValue", "A map of the pairs in a text such as `a=1 b=2`."},
    {"ParseLEEF", "A map of the fields of a message in the Log Event Extended Format."},
    {"ParseSeverity", "The log level that `mapping` assigns to a string or a number."},
    {"ParseSimplifiedXML", "A map of the XML's elements by name, without its attributes."},
    {"ParseXML", "A map of the XML's tags, attributes, content and children."},
    {"ProfileID", "The profile ID that has these bytes."},
    {"RemoveXML", "The XML without what an XPath selects."},
    {"SHA1", "The SHA-1 hash of the string, in hexadecimal."},
    {"SHA256", "The SHA-256 hash of the string, in hexadecimal."},
    {"SHA512", "The SHA-512 hash of the string, in hexadecimal."},
    {"Second", "The second within the minute of a time."},
    {"Seconds", "The duration in seconds, as a float."},
    {"SliceToMap", "A map of the list's items, each under the key that it has at `key_path`."},
    {"Sort", "The list in order, ascending by default."},
    {"SpanID", "The span ID that has these bytes."},
    {"Split", "A list of the parts of the string between each `delimiter`."},
    {"String", "The value as a string."},
    {"Substring", "The `length` bytes of the string from `start` on."},
    {"Time", "The time that a string gives, read by a `strptime` format."},
    {"ToCamelCase", "The string in `CamelCase`."},
    {"ToKeyValueString", "The map as a text such as `a=1 b=2`."},
    {"ToLowerCase", "The string in lower case."},
    {"ToSnakeCase", "The string in `snake_case`."},
    {"ToUpperCase", "The string in upper case."},
    {"TraceID", "The trace ID that has these bytes."},
    {"Trim", "The string without the given characters at either end, which are spaces by default."},
    {"TrimPrefix", "The string without `prefix` at its start."},
    {"TrimSuffix", "The string without `suffix` at its end."},
    {"TruncateTime", "The time, rounded down to a multiple of `duration`."},
    {"URL", "A map of the parts of a URL, such as `url.scheme` and `url.path`."},
    {"UUID", "A new random UUID."},
    {"UUIDv7", "A new UUID of version 7, which sorts by time."},
    {"Unix", "The time that is so long after the start of 1970."},
    {"UnixMicro", "The time in microseconds since 1970."},
    {"UnixMilli", "The time in milliseconds since 1970."},
    {"UnixNano", "The time in nanoseconds since 1970."},
    {"UnixSeconds", "The time in seconds since 1970."},
    {"UserAgent", "A map of what a `User-Agent` header tells, such as the client's name and version."},
    {"Values", "A list of the map's values."},
    {"Weekday", "The day of the week of a time, with 0 for Sunday."},
    {"XXH128", "The 128-bit XXH3 hash of the string, in hexadecimal."},
    {"XXH3", "The 64-bit XXH3 hash of the string, in hexadecimal."},
    {"Year", "The year of a time."},
    {"aggregate_on_attribute_value",
     "Merges the data points whose `attribute` is one of `values`, and gives it `new_value`."},
    {"aggregate_on_attributes",
     "Drops all attributes but those listed, and merges the data points that are then alike."},
    {"append", "Adds values to the end of `target`, which becomes a list if it is not one."},
    {"clear", "Empties `target`."},
    {"convert_exponential_histogram_to_histogram",
     "Turns an exponential histogram into one with the given bucket bounds."},
    {"convert_gauge_to_sum", "Turns a gauge into a sum with the same data points."},
    {"convert_sum_to_gauge", "Turns a sum into a gauge with the same data points."},
    {"convert_summary_count_val_to_sum", "Adds a sum metric that holds a summary's count."},
    {"convert_summary_quantile_val_to_gauge", "Adds a gauge that holds a summary's quantiles."},
    {"convert_summary_sum_val_to_sum", "Adds a sum metric that holds a summary's sum."},
    {"copy_metric", "Adds a copy of the metric, which the same statements then run on too."},
    {"delete_index", "Removes one item from a list, or those up to `end_index`."},
    {"delete_key", "Removes one key from a map."},
    {"delete_matching_keys", "Removes each key of a map that a regular expression matches."},
    {"extract_count_metric", "Adds a sum metric that holds the count of a histogram or a summary."},
    {"extract_percentile_metric", "Adds a gauge that holds an estimate of one percentile of a histogram."},
    {"extract_sum_metric", "Adds a sum metric that holds the sum of a histogram or a summary."},
    {"flatten", "Moves the entries of nested maps and lists to the top of a map, under dotted keys."},
    {"keep_keys", "Removes all keys of a map but those listed."},
    {"keep_matching_keys", "Removes each key of a map that a regular expression does not match."},
    {"limit", "Removes keys until a map has no more than `limit`, but never the `priority_keys`."},
    {"merge_histogram_buckets", "Merges buckets of a histogram, so that it has fewer."},
    {"merge_maps",
     "Copies the entries of `source` into `target`; `strategy` chooses new keys, existing ones or both."},
    {"replace_all_matches", "Replaces each string in a map that a glob matches whole."},
    {"replace_all_patterns",
     "Replaces what a regular expression matches in each key, or each value, of a map."},
    {"replace_match", "Replaces a string if a glob matches all of it."},
    {"replace_pattern", "Replaces each part of a string that a regular expression matches."},
    {"scale_metric", "Multiplies the metric's values, and can give it a new unit."},
    {"set", "Gives `target` a value."},
    {"set_semconv_span_name", "Renames the span from its attributes, as the semantic conventions say to."},
    {"stringify_all", "Turns each value of a map into a string."},
    {"truncate_all", "Shortens each string in a map to `limit` bytes."},
};
static_assert(std::ranges::is_sorted(kFunctionSummaries, {}, &FunctionSummary::name));

std::string TypeShownFor(const Parameter& parameter) {
  std::string type;
  for (const std::string_view choice : parameter.Choices())
    type += Compose("{}\"{}\"", type.empty() ? "" : "|", choice);
  if (type.empty())
    type = parameter.kind.starts_with("to-") ? "any" : parameter.kind.substr(0, parameter.kind.find('-'));
  return parameter.is_list ? Compose("list({})", type) : type;
}

}  // namespace

std::string_view SummaryOf(const Function& function) {
  const auto* found = std::ranges::lower_bound(kFunctionSummaries, function.name, {}, &FunctionSummary::name);
  return found != std::end(kFunctionSummaries) && found->name == function.name ? found->sentence : "";
}

std::string SignatureOf(const Function& function, int version) {
  std::string list;
  for (const Parameter& parameter : function.Parameters(version)) {
    list += Compose("{}{}{} {}", list.empty() ? "" : ", ", parameter.name, parameter.is_optional ? "?" : "",
                    TypeShownFor(parameter));
  }
  return Compose("{}({})", function.name, list);
}

std::string LinkOf(const Function& function, int version) {
  const std::string folder = function.dialects.empty() ? "pkg/ottl/ottlfuncs"
                             : function.dialects == "signaltometrics"
                                 ? "connector/signaltometricsconnector"
                                 : Compose("processor/{}processor", function.dialects);
  return Compose(
      "https://github.com/open-telemetry/opentelemetry-collector-contrib/blob/v0.{}.0/{}/README.md#{}",
      version, folder, syntax::InLowerCase(function.name));
}

}  // namespace oxbow::inner::ottl
