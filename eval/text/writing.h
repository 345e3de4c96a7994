// What the writers of this folder share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "eval/value.h"

namespace oxbow::eval {

// The last `count` hexadecimal digits of `number`, in lower case.
inline void AppendHex(std::uint32_t number, int count, std::string& out) {
  while (count-- > 0) out += "0123456789abcdef"[(number >> (4 * count)) & 0xF];
}

inline std::string AsciiUpper(std::string text) {
  for (char& byte : text) {
    if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
  }
  return text;
}

// Ordered by the bytes of their keys.
inline std::vector<const Field*> SortedFields(const Value& object) {
  std::vector<const Field*> sorted;
  sorted.reserve(object.fields().size());
  for (const Field& field : object.fields()) sorted.push_back(&field);
  std::sort(sorted.begin(), sorted.end(), [](const Field* a, const Field* b) { return a->key < b->key; });
  return sorted;
}

}  // namespace oxbow::eval
