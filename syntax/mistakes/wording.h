// The words in which messages about the two languages differ.
#pragma once

#include <string_view>

#include "syntax/language.h"

namespace oxbow::syntax {

constexpr std::string_view TitleOf(Language language) {
  return language == Language::kAlloy ? "Alloy" : "Bloblang";
}

// What a raw string stands between.
constexpr std::string_view RawQuotesOf(Language language) {
  return language == Language::kAlloy ? "backticks" : "triple quotes";
}

}  // namespace oxbow::syntax
