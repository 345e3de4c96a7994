// UUIDs as text, and as their 16 bytes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oxbow::eval {

// The first 16 of `bytes`, with the bits of the version and the variant set.
std::string FormatUuid(std::string bytes, int version);

// The bytes of a UUID, or of the standard namespace `dns`, `url`, `oid` or `x500`.
std::optional<std::string> ParseUuidNamespace(std::string_view text);

}  // namespace oxbow::eval
