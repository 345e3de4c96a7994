// IP addresses, by the grammar of RFC 3986, section 3.2.2.
#pragma once

#include <string_view>

namespace oxbow::eval {

bool IsIpv4Address(std::string_view text);
// Without brackets or a zone.
bool IsIpv6Address(std::string_view text);

}  // namespace oxbow::eval
