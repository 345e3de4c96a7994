#include "inner/ottl/functions.h"

#include <algorithm>

#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::ottl {
namespace {

// A parameter is `name:kind` or `name:kind:format`. After its name, `?` makes it optional, and so does `+`,
// which marks one that came after the measured version. `[kind]` is a list.
//
//   any, to-string                               any value
//   path, function                               a path; a converter's bare name
//   string int float bool map list time duration any value, but a constant must have that type
//   to-bytes, to-int, to-float, to-bool          any value, but a constant must convert
//   string-literal, int-literal...               that one token
constexpr Function kFunctions[] = {
    {"AdjustedCount", "", 0, "span", "signaltometrics"},
    {"Base64Decode", "target:string"},
    {"Base64Encode", "target:string variant?:string"},
    {"Bool", "target:to-bool"},
    {"Coalesce", "values:[any]"},
    {"CommunityID",
     "source_i_p:string source_port:int destination_i_p:string destination_port:int protocol?:string "
     "seed?:int"},
    {"Concat", "vals:[to-string] delimiter:string"},
    {"ContainsValue", "target:list item:any"},
    {"ConvertAttributesToElementsXML", "target:string x_path?:string-literal:xpath"},
    {"ConvertCase", "target:string to_case:string-literal:lower|upper|snake|camel"},
    {"ConvertTextToElementsXML", "target:string x_path?:string-literal:xpath element_name?:string-literal"},
    {"Day", "time:time"},
    {"Decode", "target:any encoding:string:encoding"},
    {"Double", "target:to-float"},
    {"Duration", "duration:string"},
    {"ExtractGrokPatterns",
     "target:string pattern:string named_captures_only?:bool-literal pattern_definitions?:[string-literal]"},
    {"ExtractPatterns", "target:string pattern:string:regex"},
    {"FNV", "target:string"},
    {"Format", "format:string-literal vals:[any]"},
    {"FormatTime", "time:time format:string-literal:time-format"},
    {"GetXML", "target:string x_path:string-literal:xpath"},
    {"HasAttrKeyOnDatapoint", "key:string-literal", 0, "metric", "filter"},
    {"HasAttrOnDatapoint", "key:string-literal expected_val:string-literal", 0, "metric", "filter"},
    {"HasPrefix", "target:string prefix:string", 128},
    {"HasSuffix", "target:string suffix:string", 128},
    {"Hex", "target:to-bytes", 105},
    {"Hour", "time:time"},
    {"Hours", "duration:duration"},
    {"Index", "target:any value:any"},
    {"InsertXML", "target:string x_path:string-literal:xpath sub_document:string"},
    {"Int", "target:to-int"},
    {"IsBool", "target:bool"},
    {"IsDouble", "target:float"},
    {"IsEmpty", "target:any", 157},
    {"IsInCIDR", "target:string networks:[string]"},
    {"IsInt", "target:int"},
    {"IsList", "target:any"},
    {"IsMap", "target:map"},
    {"IsMatch", "target:to-string pattern:string:regex"},
    {"IsRootSpan", "", 105, "span"},
    {"IsString", "target:string"},
    {"IsValidLuhn", "target:to-string"},
    {"Keys", "target:map"},
    {"Len", "target:any"},
    {"Log", "target:to-float"},
    {"MD5", "target:string"},
    {"Microseconds", "duration:duration"},
    {"Milliseconds", "duration:duration"},
    {"Minute", "time:time"},
    {"Minutes", "duration:duration"},
    {"Month", "time:time"},
    {"Murmur3Hash", "target:string"},
    {"Murmur3Hash128", "target:string"},
    {"Nanosecond", "time:time"},
    {"Nanoseconds", "duration:duration"},
    {"Now", ""},
    {"ParseCEF", "target:any", 0, "log", "transform"},
    {"ParseCLF", "target:any format?:any", 0, "log", "transform"},
    {"ParseCSV",
     "target:string header:string delimiter?:string-literal:character "
     "header_delimiter?:string-literal:character mode?:string-literal:strict|lazyQuotes|ignoreQuotes"},
    {"ParseELF", "target:any", 0, "log", "transform"},
    {"ParseInt", "target:string base:int"},
    {"ParseJSON", "target:string"},
    {"ParseKeyValue",
     "target:string delimiter?:string-literal:delimiter pair_delimiter?:string-literal:delimiter"},
    {"ParseLEEF", "target:any", 0, "log", "transform"},
    {"ParseSeverity", "target:any mapping:map"},
    {"ParseSimplifiedXML", "target:string"},
    {"ParseXML", "target:string"},
    {"ProfileID", "target:to-bytes:16-bytes"},
    {"RemoveXML", "target:string x_path:string-literal:xpath"},
    {"SHA1", "target:string"},
    {"SHA256", "target:string"},
    {"SHA512", "target:string"},
    {"Second", "time:time"},
    {"Seconds", "duration:duration"},
    {"SliceToMap", "target:list key_path?:[string-literal] value_path?:[string-literal]"},
    {"Sort", "target:any order?:string-literal:asc|desc"},
    {"SpanID", "target:to-bytes:8-bytes"},
    {"Split", "target:string delimiter:string"},
    {"String", "target:to-string"},
    {"Substring", "target:string start:int length:int utf8_safe+:bool-literal"},
    {"Time",
     "time:string format:string-literal:time-format location?:string-literal:time-zone "
     "locale?:string-literal:locale"},
    {"ToCamelCase", "target:string"},
    {"ToKeyValueString",
     "target:map delimiter?:string-literal:delimiter pair_delimiter?:string-literal:delimiter "
     "sort_output?:bool-literal"},
    {"ToLowerCase", "target:string"},
    {"ToSnakeCase", "target:string"},
    {"ToUpperCase", "target:string"},
    {"TraceID", "target:to-bytes:16-bytes"},
    {"Trim", "target:string replacement?:string-literal"},
    {"TrimPrefix", "target:string prefix:string"},
    {"TrimSuffix", "target:string suffix:string"},
    {"TruncateTime", "time:time duration:duration"},
    {"URL", "u_r_i:string", 105},
    {"UUID", ""},
    {"UUIDv7", ""},
    {"Unix", "seconds:int nanoseconds?:int"},
    {"UnixMicro", "time:time"},
    {"UnixMilli", "time:time"},
    {"UnixNano", "time:time"},
    {"UnixSeconds", "time:time"},
    {"UserAgent", "user_agent:string"},
    {"Values", "target:map"},
    {"Weekday", "time:time"},
    {"XXH128", "target:string"},
    {"XXH3", "target:string"},
    {"Year", "time:time"},
    {"aggregate_on_attribute_value",
     "aggregation_function:string-literal:sum|min|max|mean|median|count attribute:string-literal "
     "values:[string-literal] new_value:string-literal",
     112, "metric", "transform"},
    {"aggregate_on_attributes",
     "aggregation_function:string-literal:sum|min|max|mean|median|count attributes?:[string-literal]", 108,
     "metric", "transform"},
    {"append", "target:path value?:any values?:[any]", 105},
    {"clear", "target:path", 154},
    {"convert_exponential_histogram_to_histogram",
     "distribution_fn:string-literal:upper|midpoint|uniform|random explicit_bounds:[float-literal]", 112,
     "metric", "transform"},
    {"convert_gauge_to_sum", "string_agg_temp:string-literal:delta|cumulative monotonic:bool-literal", 0,
     "metric", "transform"},
    {"convert_sum_to_gauge", "", 0, "metric", "transform"},
    {"convert_summary_count_val_to_sum",
     "string_agg_temp:string-literal:delta|cumulative monotonic:bool-literal suffix?:string-literal", 0,
     "datapoint", "transform"},
    {"convert_summary_quantile_val_to_gauge", "attribute_key?:string-literal suffix?:string-literal", 0,
     "metric", "transform"},
    {"convert_summary_sum_val_to_sum",
     "string_agg_temp:string-literal:delta|cumulative monotonic:bool-literal suffix?:string-literal", 0,
     "datapoint", "transform"},
    {"copy_metric", "name?:string description?:string unit?:string", 0, "metric", "transform"},
    {"delete_index", "target:path start_index:int end_index?:int"},
    {"delete_key", "target:path key:string"},
    {"delete_matching_keys", "target:path pattern:string:regex"},
    {"extract_count_metric", "monotonic:bool-literal suffix?:string-literal", 0, "metric", "transform"},
    {"extract_percentile_metric", "percentile:any suffix?:any", 0, "metric", "transform"},
    {"extract_sum_metric", "monotonic:bool-literal suffix?:string-literal", 0, "metric", "transform"},
    {"flatten", "target:path prefix?:string-literal depth?:int-literal resolve_conflicts?:bool-literal"},
    {"keep_keys", "target:path keys:[string]"},
    {"keep_matching_keys", "target:path pattern:string:regex", 105},
    {"limit", "target:path limit:int-literal priority_keys:[string-literal]"},
    {"merge_histogram_buckets", "target_value:to-float method?:string-literal", 0, "datapoint", "transform"},
    {"merge_maps", "target:path source:map strategy:string-literal:insert|update|upsert"},
    {"replace_all_matches",
     "target:path pattern:string:glob replacement:string function?:function replacement_format?:string"},
    {"replace_all_patterns",
     "target:path mode:string-literal:key|value regex_pattern:string:regex replacement:string "
     "function?:function replacement_format?:string"},
    {"replace_match",
     "target:path pattern:string:glob replacement:string function?:function replacement_format?:string"},
    {"replace_pattern",
     "target:path regex_pattern:string:regex replacement:string function?:function "
     "replacement_format?:string"},
    {"scale_metric", "multiplier:float-literal unit?:string", 0, "metric", "transform"},
    {"set", "target:path value:any"},
    {"set_semconv_span_name", "semconv_version:string-literal original_span_name_attribute?:string-literal",
     0, "span", "transform"},
    {"stringify_all", "target:path", 155},
    {"truncate_all",
     "target:path limit:int-literal utf8_safe?:bool-literal truncation_marker+:string-literal"},
};
static_assert(std::ranges::is_sorted(kFunctions, {}, &Function::name));

}  // namespace

std::vector<std::string_view> Parameter::Choices() const {
  return format.find('|') != std::string_view::npos ? syntax::SplitAt('|', format)
                                                    : std::vector<std::string_view>();
}

std::vector<Parameter> Function::Parameters(int version) const {
  std::vector<Parameter> parameters;
  if (signature.empty()) return parameters;
  for (const std::string_view written : syntax::SplitAt(' ', signature)) {
    const std::vector<std::string_view> parts = syntax::SplitAt(':', written);
    if (parts[0].ends_with('+') && version <= kMeasuredVersion) break;
    const bool is_optional = syntax::IsOneOf(parts[0].back(), "?+");
    const bool is_list = parts[1].starts_with('[');
    parameters.push_back({.name = parts[0].substr(0, parts[0].size() - (is_optional ? 1 : 0)),
                          .kind = is_list ? parts[1].substr(1, parts[1].size() - 2) : parts[1],
                          .format = parts.size() > 2 ? parts[2] : "",
                          .is_list = is_list,
                          .is_optional = is_optional});
  }
  return parameters;
}

std::span<const Function> AllFunctions() { return kFunctions; }

const Function* FindFunction(std::string_view name) {
  const Function* found = std::ranges::lower_bound(kFunctions, name, {}, &Function::name);
  return found != std::end(kFunctions) && found->name == name ? found : nullptr;
}

std::string_view NearestFunction(std::string_view name, bool is_converter) {
  constexpr syntax::ForeignName kEditors[] = {{"delete remove removekey drop unset", "delete_key"},
                                              {"replace replaceall", "replace_pattern"},
                                              {"add insert upsert update", "set"}};
  constexpr syntax::ForeignName kConverters[] = {{"match matches contains", "IsMatch"},
                                                 {"startswith", "HasPrefix"},
                                                 {"endswith", "HasSuffix"},
                                                 {"lower tolower", "ToLowerCase"},
                                                 {"upper toupper", "ToUpperCase"},
                                                 {"length size", "Len"},
                                                 {"join", "Concat"},
                                                 {"tostring", "String"},
                                                 {"float", "Double"}};
  const std::string_view ours =
      is_converter ? syntax::Translate(name, kConverters) : syntax::Translate(name, kEditors);
  if (!ours.empty()) return ours;
  std::vector<std::string_view> names;
  for (const Function& function : kFunctions) {
    if (function.is_converter() == is_converter) names.push_back(function.name);
  }
  return syntax::NearestName(name, names).value_or("");
}

bool IsInContext(const Function& function, std::string_view context, int version) {
  constexpr int kMovedToMetric = 112;
  const bool has_moved = syntax::IsOneOf(function.name, {"convert_gauge_to_sum", "convert_sum_to_gauge"});
  return function.contexts.empty() || syntax::HasWord(function.contexts, context) ||
         (has_moved && version < kMovedToMetric && context == "datapoint");
}

}  // namespace oxbow::inner::ottl
