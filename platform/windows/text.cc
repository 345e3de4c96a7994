#include "platform/windows/text.h"

#include <algorithm>

namespace oxbow::platform {
namespace {

constexpr std::wstring_view kLongPrefix = LR"(\\?\)";
constexpr std::wstring_view kLongSharePrefix = LR"(\\?\UNC\)";

}  // namespace

std::wstring ToWide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(
      static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string ToUtf8(std::wstring_view text) {
  std::string bytes(text.size() * 3, '\0');
  bytes.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes.data(),
                          static_cast<int>(bytes.size()), nullptr, nullptr)));
  return bytes;
}

std::wstring NativePath(const std::string& path) {
  std::wstring wide = ToWide(path);
  std::ranges::replace(wide, L'/', L'\\');  // Wine would take a leading slash for the root of its host.
  std::wstring full = FilledText(
      [&](wchar_t* buffer, DWORD size) { return GetFullPathNameW(wide.c_str(), size, buffer, nullptr); });
  if (full.empty() || full.starts_with(kLongPrefix) || full.starts_with(LR"(\\.\)")) return full;
  return full.starts_with(LR"(\\)") ? full.replace(0, 2, kLongSharePrefix) : full.insert(0, kLongPrefix);
}

std::string PathOfNative(std::wstring_view native) {
  std::string path = native.starts_with(kLongSharePrefix)
                         ? "//" + ToUtf8(native.substr(kLongSharePrefix.size()))
                     : native.starts_with(kLongPrefix) && native.substr(kLongPrefix.size()).find(L':') == 1
                         ? ToUtf8(native.substr(kLongPrefix.size()))
                         : ToUtf8(native);
  std::ranges::replace(path, '\\', '/');
  return path;
}

}  // namespace oxbow::platform
