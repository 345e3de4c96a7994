// Small operations on text and paths.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow::syntax {

constexpr bool IsOneOf(char byte, std::string_view set) { return set.find(byte) != std::string_view::npos; }

constexpr bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// `words` has one space between each two.
constexpr bool HasWord(std::string_view words, std::string_view word) {
  for (std::size_t start = 0; start < words.size();) {
    const std::size_t end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

// These two leave all but ASCII letters as they are.
constexpr char LowerCaseOf(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte | 0x20) : byte;
}

inline std::string InLowerCase(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), LowerCaseOf);
  return lower;
}

// Always one part more than there are separators.
inline std::vector<std::string_view> SplitAt(char separator, std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
    parts.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return parts;
}

// Up to and with the last slash. Empty for a bare name.
inline std::string FolderPart(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

constexpr std::string_view FileNameOf(std::string_view path) { return path.substr(path.rfind('/') + 1); }

// From the last dot on, in lower case.
inline std::string ExtensionOf(std::string_view path) {
  return InLowerCase(path.substr(std::min(path.rfind('.'), path.size())));
}

}  // namespace oxbow::syntax
