// Between oxbow's UTF-8 and paths, and those of Windows.
#pragma once

#include <windows.h>

#include <string>
#include <string_view>

namespace oxbow::platform {

// What is no character becomes U+FFFD.
std::wstring ToWide(std::string_view text);
std::string ToUtf8(std::wstring_view text);

// Absolute and with `\\?\` before it, which lifts the limit of 260 characters. Empty if it is no path.
std::wstring NativePath(const std::string& path);
std::string PathOfNative(std::wstring_view native);

// For the calls that fill a buffer and return the length, or else the size that they need. Empty if one
// fails.
template <typename Fill>
std::wstring FilledText(Fill fill) {
  std::wstring text(MAX_PATH, L'\0');
  while (true) {
    const DWORD size = fill(text.data(), static_cast<DWORD>(text.size()));
    const bool fits = size < text.size();
    text.resize(fits ? size : size + 1);
    if (fits) return text;
  }
}

}  // namespace oxbow::platform
