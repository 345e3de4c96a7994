// The errors of Windows, in the words that oxbow uses on every system.
#pragma once

#include <windows.h>

#include <string_view>

#include "platform/file_error.h"

namespace oxbow::platform {

FileError ErrorOfWindows(std::string_view action, DWORD code = GetLastError());

bool MeansMissing(DWORD code);
// Another program may have the file open.
bool MeansBusy(DWORD code);

// Virus scanners and indexers hold a new file for a moment. On false, `GetLastError` says why.
template <typename Attempt>
bool TryWhileBusy(Attempt attempt) {
  constexpr DWORD kLongestPause = 256;
  for (DWORD milliseconds = 1; !attempt(); milliseconds *= 2) {
    if (!MeansBusy(GetLastError()) || milliseconds > kLongestPause) return false;
    Sleep(milliseconds);
  }
  return true;
}

}  // namespace oxbow::platform
