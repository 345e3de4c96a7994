// How a catalog file and the table of releases spell choices, each in the order of its enumerators.
#pragma once

#include <string_view>

namespace oxbow::catalog {

inline constexpr std::string_view kFormats[] = {"", "regex", "bytes-size"};
inline constexpr std::string_view kOpenings[] = {"", "config", "attributes", "all"};
inline constexpr std::string_view kStabilities[] = {"generally-available", "public-preview", "experimental",
                                                    "community"};
inline constexpr std::string_view kScopes[] = {"any", "root", "module"};
inline constexpr std::string_view kProducts[] = {"agent", "alloy"};

}  // namespace oxbow::catalog
