#include "platform/windows/errors.h"

#include <iterator>
#include <string>

#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

std::string DescribeError(DWORD code) {
  if (MeansMissing(code)) return "No such file or directory";
  switch (code) {
    case ERROR_ACCESS_DENIED:
      return "Permission denied";
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
      return "another program has it open";
    case ERROR_FILE_EXISTS:
      return "File exists";
    case ERROR_DISK_FULL:
      return "No space left on device";
    default:
      break;
  }
  wchar_t words[512];
  const DWORD flags =
      FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
  const std::string text =
      ToUtf8({words, FormatMessageW(flags, nullptr, code, 0, words, std::size(words), nullptr)});
  return text.empty() ? "Windows error " + std::to_string(code)
                      : text.substr(0, text.find_last_not_of(". ") + 1);
}

}  // namespace

FileError ErrorOfWindows(std::string_view action, DWORD code) {
  return FileError(std::string(action) + ": " + DescribeError(code));
}

bool MeansMissing(DWORD code) {
  return code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND || code == ERROR_INVALID_NAME;
}

bool MeansBusy(DWORD code) { return code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION; }

}  // namespace oxbow::platform
