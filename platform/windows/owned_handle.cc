#include "platform/windows/owned_handle.h"

#include <algorithm>

#include "platform/windows/errors.h"
#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

// Shares and pipes refuse very large transfers.
DWORD TransferSize(std::size_t wanted) { return static_cast<DWORD>(std::min<std::size_t>(wanted, 16 << 20)); }

}  // namespace

OwnedHandle OpenShared(const std::string& path, DWORD access, DWORD disposition, DWORD flags,
                       SECURITY_ATTRIBUTES* security) {
  constexpr DWORD kWithAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return OwnedHandle(
      CreateFileW(NativePath(path).c_str(), access, kWithAll, security, disposition, flags, nullptr));
}

std::string_view ReadSome(HANDLE file, std::span<char> buffer) {
  DWORD got = 0;
  while (ReadFile(file, buffer.data(), TransferSize(buffer.size()), &got, nullptr)) {
    // A pipe passes on a write of no bytes, which is not its end while it can still be peeked into.
    if (got > 0 || buffer.empty() || !PeekNamedPipe(file, nullptr, 0, nullptr, nullptr, nullptr))
      return {buffer.data(), got};
  }
  if (GetLastError() == ERROR_MORE_DATA) return {buffer.data(), got};
  if (GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_HANDLE_EOF) return {};
  throw ErrorOfWindows("cannot read");
}

bool WriteAll(HANDLE file, std::string_view bytes) {
  for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
    if (!WriteFile(file, bytes.data(), TransferSize(bytes.size()), &written, nullptr)) return false;
  }
  return true;
}

bool SeekTo(HANDLE file, std::size_t offset) {
  return SetFilePointerEx(file, {.QuadPart = static_cast<LONGLONG>(offset)}, nullptr, FILE_BEGIN);
}

}  // namespace oxbow::platform
