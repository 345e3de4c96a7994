// The languages that oxbow reads.
#pragma once

#include <cstdint>
#include <string_view>

namespace oxbow::syntax {

// River is Alloy's earlier name.
enum class Language : std::uint8_t { kAlloy, kBloblang };

constexpr Language LanguageOfPath(std::string_view path) {
  return path.ends_with(".blobl") ? Language::kBloblang : Language::kAlloy;
}

}  // namespace oxbow::syntax
