// What a YAML scalar means. Go's yaml.v3 mixes YAML 1.2's core schema with 1.1's integers and dates.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

inline constexpr std::string_view kYamlTagPrefix = "tag:yaml.org,2002:";

// `kOther` is any collection, and any scalar with a tag that yaml.v3 does not resolve.
enum class YamlType : std::uint8_t { kNull, kBool, kInt, kFloat, kTimestamp, kString, kMerge, kOther };

struct YamlNode {
  YamlType type = YamlType::kOther;
  Value value;  // A timestamp is its RFC 3339 text.
};

// A scalar with neither quotes nor a tag.
YamlNode ResolvePlainScalar(std::string_view text);

// Empty if `text` is not what the expanded `tag` says. Throws `Failure` for a malformed `!!binary`.
std::optional<YamlNode> ResolveTaggedScalar(std::string_view tag, std::string_view text);

}  // namespace oxbow::eval
