// What the writers of this folder share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::workspace {

inline std::string AsJson(std::string_view text) {
  std::string json;
  syntax::AppendJsonString(text, json);
  return json;
}

// "1 file", "2 files".
inline std::string Counting(std::size_t number, std::string_view noun) {
  return Compose("{} {}{}", number, noun, number == 1 ? "" : "s");
}

}  // namespace oxbow::workspace
