// The languages that oxbow reads.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/strings.h"

namespace oxbow::syntax {

// River is Alloy's earlier name.
enum class Language : std::uint8_t { kAlloy, kBloblang };

inline Language LanguageOfPath(std::string_view path) {
  return IsOneOf(ExtensionOf(path), {".blobl", ".bloblang"}) ? Language::kBloblang : Language::kAlloy;
}

}  // namespace oxbow::syntax
