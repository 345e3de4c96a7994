#include "inner/yaml/shapes.h"

#include <algorithm>

namespace oxbow::inner::yaml {
namespace {

// Each is what the newest Alloy takes. An older one takes no more.
constexpr Shape kShapes[] = {
    // blackbox_exporter as of June 2023, which every release has.
    {"blackbox", "modules:{module}"},
    {"module", "prober:string timeout:duration http:http tcp:tcp icmp:icmp dns:dns grpc:grpc"},
    {"http",
     "valid_status_codes:[int] valid_http_versions:[string] preferred_ip_protocol:string "
     "ip_protocol_fallback:bool skip_resolve_phase_with_proxy:bool no_follow_redirects:bool fail_if_ssl:bool "
     "fail_if_not_ssl:bool method:string headers:{string} fail_if_body_matches_regexp:[regex] "
     "fail_if_body_not_matches_regexp:[regex] fail_if_header_matches:[header] "
     "fail_if_header_not_matches:[header] body:string body_file:string compression:string "
     "body_size_limit:any basic_auth:basic-auth authorization:authorization oauth2:{any} bearer_token:string "
     "bearer_token_file:string tls_config:tls follow_redirects:bool enable_http2:bool proxy_url:string "
     "no_proxy:string proxy_from_environment:bool proxy_connect_header:{[string]} http_headers:{any}"},
    {"header", "header:string regexp:regex allow_missing:bool"},
    {"basic-auth",
     "username:string username_file:string username_ref:string password:string password_file:string "
     "password_ref:string"},
    {"authorization", "type:string credentials:string credentials_file:string credentials_ref:string"},
    {"tls",
     "ca:string cert:string key:string ca_file:string cert_file:string key_file:string ca_ref:string "
     "cert_ref:string key_ref:string server_name:string insecure_skip_verify:bool min_version:string "
     "max_version:string"},
    {"tcp",
     "preferred_ip_protocol:string ip_protocol_fallback:bool source_ip_address:string "
     "query_response:[exchange] tls:bool tls_config:tls"},
    {"exchange", "expect:regex send:string starttls:bool"},
    {"icmp",
     "preferred_ip_protocol:string ip_protocol_fallback:bool source_ip_address:string payload_size:int "
     "dont_fragment:bool ttl:0..255"},
    {"dns",
     "preferred_ip_protocol:string ip_protocol_fallback:bool dns_over_tls:bool tls_config:tls "
     "source_ip_address:string transport_protocol:string query_class:string query_name:string "
     "query_type:string recursion_desired:bool valid_rcodes:[string] validate_answer_rrs:records "
     "validate_authority_rrs:records validate_additional_rrs:records"},
    {"records",
     "fail_if_matches_regexp:[string] fail_if_all_match_regexp:[string] fail_if_not_matches_regexp:[string] "
     "fail_if_none_matches_regexp:[string]"},
    {"grpc", "service:string tls:bool tls_config:tls preferred_ip_protocol:string ip_protocol_fallback:bool"},

    // snmp_exporter v0.29.
    {"snmp", "auths:{snmp-auth} modules:{snmp-module} version:int"},
    {"snmp-auth",
     "community:string security_level:string username:string password:string auth_protocol:string "
     "priv_protocol:string priv_password:string context_name:string version:1..3"},
    {"snmp-module",
     "walk:[string] get:[string] metrics:[snmp-metric] filters:[snmp-filter] max_repetitions:0..4294967295 "
     "retries:int timeout:duration use_unconnected_udp_socket:bool allow_nonincreasing_oids:bool"},
    {"snmp-filter", "oid:string targets:[string] values:[string]"},
    {"snmp-metric",
     "name:string oid:string type:string help:string indexes:[snmp-index] lookups:[snmp-lookup] "
     "regex_extracts:{[snmp-extract]} datetime_pattern:string enum_values:{string} offset:float scale:float"},
    {"snmp-index", "labelname:string type:string fixed_size:int implied:bool enum_values:{string}"},
    {"snmp-lookup", "labels:[string] labelname:string oid:string type:string"},
    {"snmp-extract", "value:string regex:regex"},

    // A collector of sql_exporter, as of March 2026.
    {"sql", "collector_name:string min_interval:string metrics:[sql-metric] queries:[sql-query]"},
    {"sql-metric",
     "metric_name:string type:string help:string key_labels:[string] static_labels:{string} "
     "value_label:string values:[string] query:string query_ref:string no_prepared_statement:bool "
     "static_value:float timestamp_value:string"},
    {"sql-query", "query_name:string query:string no_prepared_statement:bool"},
};

using enum Demand::Kind;

constexpr Demand kDemands[] = {
    {"http", kAtMostOne, "body body_file"},
    {"http", kAtMostOne, "bearer_token bearer_token_file"},
    {"header", kAll, "header regexp"},
    {"basic-auth", kAtMostOne, "password password_file password_ref"},
    {"authorization", kAtMostOne, "credentials credentials_file credentials_ref"},
    {"tls", kChoice, "min_version TLS10 TLS11 TLS12 TLS13"},
    {"tls", kChoice, "max_version TLS10 TLS11 TLS12 TLS13"},
    {"dns", kAll, "query_name"},
    {"dns", kChoice, "query_class IN CS CH HS NONE ANY"},
    {"snmp-auth", kChoice, "security_level noAuthNoPriv authNoPriv authPriv", "version=3"},
    {"snmp-auth", kAll, "username", "version=3"},
    {"snmp-auth", kAll, "password", "version=3 security_level=authNoPriv|authPriv"},
    {"snmp-auth", kChoice, "auth_protocol MD5 SHA SHA224 SHA256 SHA384 SHA512",
     "version=3 security_level=authNoPriv|authPriv"},
    {"snmp-auth", kAll, "priv_password", "version=3 security_level=authPriv"},
    {"snmp-auth", kChoice, "priv_protocol DES AES AES192 AES192C AES256 AES256C",
     "version=3 security_level=authPriv"},
    {"sql", kAll, "metrics"},
    {"sql-metric", kAll, "metric_name type help"},
    {"sql-metric", kChoiceInAnyCase, "type counter gauge"},
    {"sql-metric", kAtLeastOne, "query query_ref"},
    {"sql-metric", kAtMostOne, "query query_ref"},
    {"sql-metric", kAtLeastOne, "values static_value"},
    {"sql-query", kAll, "query_name query"},
};

}  // namespace

const Shape* FindShape(std::string_view name) {
  const Shape* found = std::ranges::find(kShapes, name, &Shape::name);
  return found != std::end(kShapes) ? found : nullptr;
}

std::span<const Demand> AllDemands() { return kDemands; }

}  // namespace oxbow::inner::yaml
