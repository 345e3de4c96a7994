// The code of the rows in table.cc, which says what each does and what it is given.
#pragma once

#include "eval/value.h"

namespace oxbow::eval::alloy::library {

// collections.cc
Value Coalesce(const Call& call);
Value Concat(const Call& call);
Value CombineMaps(const Call& call);
Value GroupBy(const Call& call);

// encoding.cc
Value FromBase64(const Call& call);
Value FromUrlBase64(const Call& call);
Value ToBase64(const Call& call);
Value ToUrlBase64(const Call& call);
Value UrlDecode(const Call& call);
Value UrlEncode(const Call& call);
Value FromJson(const Call& call);
Value FromYaml(const Call& call);
Value JsonPath(const Call& call);

// format.cc: the two that write any value, secrets too, as text.
Value Format(const Call& call);
Value WriteJson(const Call& call);

// strings.cc
Value Join(const Call& call);
Value Split(const Call& call);
Value Replace(const Call& call);
Value ToLower(const Call& call);
Value ToUpper(const Call& call);
Value Trim(const Call& call);
Value TrimPrefix(const Call& call);
Value TrimSuffix(const Call& call);
Value TrimSpace(const Call& call);
Value Nonsensitive(const Call& call);

// system.cc
Value Constants(const Call& call);
Value Environment(const Call& call);
Value PathJoin(const Call& call);

}  // namespace oxbow::eval::alloy::library
