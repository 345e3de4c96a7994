#include "platform/locked_file.h"

#include "platform/windows/errors.h"
#include "platform/windows/owned_handle.h"
#include "platform/windows/security.h"

namespace oxbow::platform {
namespace {

// A file that has been removed keeps its name, and refuses all, until those who waited for it have let go.
OwnedHandle OpenLockable(const std::string& path, DWORD disposition, SECURITY_ATTRIBUTES* security) {
  OwnedHandle file(INVALID_HANDLE_VALUE);
  TryWhileBusy([&] {
    file = OpenShared(path, GENERIC_READ | GENERIC_WRITE | DELETE, disposition, FILE_FLAG_OPEN_REPARSE_POINT,
                      security);
    return static_cast<bool>(file);
  });
  return file;
}

}  // namespace

std::optional<LockedFile> LockedFile::Create(const std::string& path) {
  Security security = Security::ForThisUserAlone();
  OwnedHandle created = OpenLockable(path, CREATE_NEW, security.ForCreation());
  if (!created && GetLastError() == ERROR_FILE_EXISTS) return std::nullopt;
  if (!created) throw ErrorOfWindows("cannot write in its folder");
  LockedFile file(path, created.Release());
  if (!file.Lock(IfHeld::kWait)) return std::nullopt;
  return file;
}

std::optional<LockedFile> LockedFile::Open(const std::string& path, IfHeld if_held) {
  OwnedHandle opened = OpenLockable(path, OPEN_EXISTING, nullptr);
  if (!opened && MeansMissing(GetLastError())) return std::nullopt;
  if (!opened) throw ErrorOfWindows("cannot read");
  if (IsLink(path) || !Security::Of(opened.get()).IsOwnedByThisUser())
    throw FileError("it is not a file of this user's");
  LockedFile file(path, opened.Release());
  if (!file.Lock(if_held)) return std::nullopt;
  return file;
}

LockedFile::~LockedFile() {
  if (handle_ != kNoHandle) CloseHandle(NativeHandle(handle_));
}

bool LockedFile::Lock(IfHeld if_held) const {
  // Locked bytes cannot be read by others, so it locks one that is far beyond the end.
  OVERLAPPED place{};
  place.OffsetHigh = 1U << 30;
  const DWORD flags = LOCKFILE_EXCLUSIVE_LOCK | (if_held == IfHeld::kWait ? 0 : LOCKFILE_FAIL_IMMEDIATELY);
  // A file system without locks must still be usable.
  if (!LockFileEx(NativeHandle(handle_), flags, 0, 1, 0, &place) && GetLastError() == ERROR_LOCK_VIOLATION)
    return false;
  FILE_STANDARD_INFO state{};
  return GetFileInformationByHandleEx(NativeHandle(handle_), FileStandardInfo, &state, sizeof state) &&
         !state.DeletePending && state.NumberOfLinks > 0;
}

std::string LockedFile::ReadAll() const {
  std::string text;
  std::string buffer(std::size_t{1} << 16, '\0');
  while (true) {
    const std::string_view got = ReadSome(NativeHandle(handle_), buffer);
    if (got.empty()) return text;
    text += got;
  }
}

void LockedFile::Append(std::string_view bytes) const {
  if (!WriteAll(NativeHandle(handle_), bytes)) throw ErrorOfWindows("cannot write");
}

void LockedFile::Sync() const {
  if (!FlushFileBuffers(NativeHandle(handle_))) throw ErrorOfWindows("cannot write");
}

// It is emptied first, as it stays on the disk until all have closed it.
void LockedFile::Remove() const {
  HANDLE file = NativeHandle(handle_);
  FILE_DISPOSITION_INFO removal{TRUE};
  if (!SeekTo(file, 0) || !SetEndOfFile(file) ||
      !SetFileInformationByHandle(file, FileDispositionInfo, &removal, sizeof removal))
    throw ErrorOfWindows("cannot remove");
}

}  // namespace oxbow::platform
