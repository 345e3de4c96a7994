// What may be the name or the value of a label.
#pragma once

#include <algorithm>
#include <string_view>

#include "syntax/unicode.h"

namespace oxbow::trace {

inline bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    const syntax::Character next = syntax::FirstCharacter(text);
    if (!next.valid) return false;
    text.remove_prefix(next.size);
  }
  return true;
}

inline bool IsLegacyName(std::string_view name) {
  return !name.empty() && !syntax::IsAsciiDigit(name[0]) &&
         std::ranges::all_of(name, syntax::IsAsciiWordByte);
}

inline bool IsValidName(std::string_view name) { return !name.empty() && IsUtf8(name); }

}  // namespace oxbow::trace
