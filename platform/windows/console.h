// A console, which takes and gives UTF-16 where a file or a pipe has bytes.
#pragma once

#include <windows.h>

#include <span>
#include <string_view>

namespace oxbow::platform {

bool IsConsole(HANDLE stream);

// Until the program ends. An old console cannot.
void EnableColours();
bool ShowsColours(HANDLE stream);

// A line at most. Ctrl-D and Ctrl-Z end the input. Throws `FileError`.
std::string_view ReadFromConsole(HANDLE console, std::span<char> buffer);
// On false, `GetLastError` says why.
[[nodiscard]] bool WriteToConsole(HANDLE console, std::string_view bytes);

}  // namespace oxbow::platform
