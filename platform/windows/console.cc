#include "platform/windows/console.h"

#include <algorithm>
#include <iterator>
#include <string>

#include "platform/windows/errors.h"
#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

// A console outlives the program, and so gets its mode back.
class ColourMode {
 public:
  explicit ColourMode(DWORD which) : stream_(GetStdHandle(which)) {
    is_changed_ =
        GetConsoleMode(stream_, &before_) &&
        SetConsoleMode(stream_, before_ | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
  ColourMode(const ColourMode&) = delete;
  ColourMode& operator=(const ColourMode&) = delete;
  ~ColourMode() {
    if (is_changed_) SetConsoleMode(stream_, before_);
  }

 private:
  HANDLE stream_;
  DWORD before_ = 0;
  bool is_changed_ = false;
};

struct Typed {
  std::string unread;
  bool has_ended = false;
};

void ReadTypedLine(HANDLE console, Typed& typed) {
  constexpr std::wstring_view kEndKeys = L"\x04\x1A";
  CONSOLE_READCONSOLE_CONTROL control{.nLength = sizeof control,
                                      .dwCtrlWakeupMask = 1U << kEndKeys[0] | 1U << kEndKeys[1]};
  std::wstring line;
  while (!line.ends_with(L'\n') && !typed.has_ended) {
    wchar_t piece[4096];
    DWORD got = 0;
    if (!ReadConsoleW(console, piece, std::size(piece), &got, &control)) throw ErrorOfWindows("cannot read");
    const std::size_t end = std::wstring_view(piece, got).find_first_of(kEndKeys);
    line.append(piece, std::min<std::size_t>(end, got));
    typed.has_ended = got == 0 || end != std::wstring_view::npos;
  }
  typed.unread = ToUtf8(line);
}

}  // namespace

bool IsConsole(HANDLE stream) {
  DWORD mode = 0;
  return GetFileType(stream) == FILE_TYPE_CHAR && GetConsoleMode(stream, &mode);
}

void EnableColours() {
  static const ColourMode kOut(STD_OUTPUT_HANDLE);
  static const ColourMode kError(STD_ERROR_HANDLE);
}

bool ShowsColours(HANDLE stream) {
  DWORD mode = 0;
  return GetConsoleMode(stream, &mode) && (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::string_view ReadFromConsole(HANDLE console, std::span<char> buffer) {
  static Typed typed;
  if (typed.unread.empty()) ReadTypedLine(console, typed);
  const std::size_t size = typed.unread.copy(buffer.data(), buffer.size());
  typed.unread.erase(0, size);
  return {buffer.data(), size};
}

bool WriteToConsole(HANDLE console, std::string_view bytes) {
  constexpr std::size_t kLargestPiece = 8192;
  const std::wstring wide = ToWide(bytes);
  DWORD written = 0;
  for (std::wstring_view rest = wide; !rest.empty(); rest.remove_prefix(written)) {
    auto size = static_cast<DWORD>(std::min(rest.size(), kLargestPiece));
    if (size < rest.size() && IS_LOW_SURROGATE(rest[size])) ++size;
    if (!WriteConsoleW(console, rest.data(), size, &written, nullptr)) return false;
  }
  return true;
}

}  // namespace oxbow::platform
