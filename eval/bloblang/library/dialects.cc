// What Redpanda Connect v4.106 and Bento v1.20 add to Benthos. bento.cc has the rest of Bento's.
#include "eval/bloblang/library/rows.h"
#include "syntax/strings.h"

namespace oxbow::eval::bloblang::library {
namespace {

using enum Form;

constexpr Builtin ParseJwt(std::string_view name) {
  return Listed(kMethod, name, "The claims of a JSON Web Token, if its signature is valid.",
                {{{"signing_secret", kString}}});
}

constexpr Builtin SignJwt(std::string_view name) {
  return Listed(kMethod, name, "Signs claims as a JSON Web Token.",
                {{{"signing_secret", kString}, Optional("headers", kAny)}});
}

constexpr Builtin GeoIp(std::string_view name) {
  return Listed(kMethod, name, "Looks an IP address up in a MaxMind database.", {{{"path", kString}}});
}

constexpr Builtin kConnectAndBentoRows[] = {
    Listed(kFunction, "fake", "Made-up data of a kind, such as `email`.", {{{"function", kString, R"("")"}}}),
    Listed(kFunction, "snowflake_id", "A new Snowflake identifier.", {{{"node_id", kInteger, "1"}}}),
    Listed(kFunction, "ulid", "A new ULID.",
           {{{"encoding", kString, R"("crockford")"}, {"random_source", kString, R"("secure_random")"}}}),
    Listed(kMethod, "compare_argon2", "Whether the target matches an Argon2 hash.",
           {{{"hashed_secret", kString}}}),
    Listed(kMethod, "compare_bcrypt", "Whether the target matches a bcrypt hash.",
           {{{"hashed_secret", kString}}}),
    Listed(kMethod, "diff", "The changes that lead from the target to `other`.", {{{"other", kAny}}}),
    Listed(kMethod, "format_msgpack", "The target as MessagePack."),
    Listed(kMethod, "json_path", "What a JSONPath expression selects.", {{{"expression", kString}}}),
    Listed(kMethod, "parse_msgpack", "Reads MessagePack."),
    Listed(kMethod, "parse_parquet", "Reads the rows of a Parquet file.",
           {{{"byte_array_as_string", kBool, "false"}}}),
    Listed(kMethod, "parse_xml", "Reads XML.", {{{"cast", kBool, "false"}}}),
    Listed(kMethod, "patch", "Applies the changes that `diff` gave.", {{{"changelog", kAny}}}),
    Listed(kMethod, "slug", "The text as a URL slug.", {{{"lang", kString, R"("en")"}}}),
    Listed(kMethod, "strip_html", "Drops HTML's tags, except those in `preserve`.",
           {{Optional("preserve", kAny)}}),
    GeoIp("geoip_anonymous_ip"),
    GeoIp("geoip_asn"),
    GeoIp("geoip_city"),
    GeoIp("geoip_connection_type"),
    GeoIp("geoip_country"),
    GeoIp("geoip_domain"),
    GeoIp("geoip_enterprise"),
    GeoIp("geoip_isp"),
    ParseJwt("parse_jwt_es256"),
    ParseJwt("parse_jwt_es384"),
    ParseJwt("parse_jwt_es512"),
    ParseJwt("parse_jwt_hs256"),
    ParseJwt("parse_jwt_hs384"),
    ParseJwt("parse_jwt_hs512"),
    ParseJwt("parse_jwt_rs256"),
    ParseJwt("parse_jwt_rs384"),
    ParseJwt("parse_jwt_rs512"),
};

constexpr Builtin kConnectRows[] = {
    Listed(kFunction, "with_schema_registry_header", "Puts a schema registry's header before a message.",
           {{{"schema_id", kAny}, {"message", kAny}}}),
    Listed(
        kMethod, "format_xml", "The target as XML.",
        {{{"indent", kString, R"("    ")"}, {"no_indent", kBool, "false"}, Optional("root_tag", kString)}}),
    Listed(kMethod, "unicode_segments", "Splits text into graphemes, words or sentences.",
           {{{"segmentation_type", kString}}}),
    Listed(kMethod, "vector", "Marks an array of numbers as a vector."),
    SignJwt("sign_jwt_es256"),
    SignJwt("sign_jwt_es384"),
    SignJwt("sign_jwt_es512"),
    SignJwt("sign_jwt_hs256"),
    SignJwt("sign_jwt_hs384"),
    SignJwt("sign_jwt_hs512"),
    SignJwt("sign_jwt_rs256"),
    SignJwt("sign_jwt_rs384"),
    SignJwt("sign_jwt_rs512"),
};

constexpr std::string_view kFunctionsNotInBento = "bytes error_source_name uuid_v7";
constexpr std::string_view kMethodsNotInBento =
    "bitwise_and bitwise_or bitwise_xor escape_url_path infer_schema parse_logfmt split timestamp "
    "unescape_url_path uuid_v5";

}  // namespace

std::array<std::span<const Builtin>, 2> AdditionsOf(Dialect dialect) {
  if (dialect == Dialect::kConnect) return {kConnectAndBentoRows, kConnectRows};
  if (dialect == Dialect::kBento) return {kConnectAndBentoRows, BentoRows()};
  return {};
}

bool Lacks(Dialect dialect, Form form, std::string_view name) {
  return dialect == Dialect::kBento &&
         syntax::HasWord(form == Form::kMethod ? kMethodsNotInBento : kFunctionsNotInBento, name);
}

}  // namespace oxbow::eval::bloblang::library
