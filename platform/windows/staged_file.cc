// `ReplaceFileW` would carry more over, but in several steps, between which there is no file at all.
#include "platform/staged_file.h"

#include <algorithm>
#include <atomic>

#include "platform/process.h"
#include "platform/windows/errors.h"
#include "platform/windows/owned_handle.h"
#include "platform/windows/security.h"
#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

constexpr const char* kCannotWrite = "cannot write";

// Those that a new file can be given.
constexpr DWORD kCarriedAttributes = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM |
                                     FILE_ATTRIBUTE_ENCRYPTED | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;

std::string FreshCopyName() {
  static std::atomic<unsigned> counter = 0;
  return ".oxbow-" + std::to_string(GetCurrentProcessId()) + '-' + std::to_string(counter++) + ".tmp";
}

// Such as the mark that a browser puts on a download.
bool HasOtherStreams(const std::string& path) {
  WIN32_FIND_STREAM_DATA stream{};
  HANDLE streams = FindFirstStreamW(NativePath(path).c_str(), FindStreamInfoStandard, &stream, 0);
  if (streams == INVALID_HANDLE_VALUE) return false;
  const bool has_second = FindNextStreamW(streams, &stream);
  FindClose(streams);
  return has_second;
}

bool CarryAttributes(const BY_HANDLE_FILE_INFORMATION& original, HANDLE copy) {
  FILE_BASIC_INFO basics{.FileAttributes =
                             (original.dwFileAttributes & kCarriedAttributes) | FILE_ATTRIBUTE_ARCHIVE};
  basics.CreationTime.LowPart = original.ftCreationTime.dwLowDateTime;
  basics.CreationTime.HighPart = static_cast<LONG>(original.ftCreationTime.dwHighDateTime);
  BY_HANDLE_FILE_INFORMATION made{};
  return SetFileInformationByHandle(copy, FileBasicInfo, &basics, sizeof basics) &&
         GetFileInformationByHandle(copy, &made) &&
         ((made.dwFileAttributes ^ original.dwFileAttributes) &
          ~DWORD{FILE_ATTRIBUTE_ARCHIVE | FILE_ATTRIBUTE_NORMAL}) == 0;
}

bool WriteAt(HANDLE file, std::size_t offset, std::string_view bytes) {
  return SeekTo(file, offset) && WriteAll(file, bytes);
}

bool CutTo(HANDLE file, std::size_t size) {
  return SeekTo(file, size) && SetEndOfFile(file) && FlushFileBuffers(file);
}

}  // namespace

StagedFile::StagedFile(const std::string& path, std::string_view text, const std::string& copy_name)
    : target_(RealPath(path)), text_(text) {
  try {
    Stage(copy_name);
  } catch (...) {
    if (!staged_.empty()) DeleteFileW(NativePath(staged_).c_str());
    throw;
  }
}

StagedFile::~StagedFile() {
  if (!staged_.empty()) TryWhileBusy([&] { return DeleteFileW(NativePath(staged_).c_str()); });
}

void StagedFile::Stage(const std::string& copy_name) {
  const FileType type = TypeOf(target_);
  if (type != FileType::kRegular && type != FileType::kMissing)
    throw FileError("cannot write: it is not a regular file");
  // Asking to write refuses a read-only file, and one that another program has locked, before any is changed.
  OwnedHandle original(INVALID_HANDLE_VALUE);
  const auto open = [&] {
    return (original = OpenShared(target_, GENERIC_READ | GENERIC_WRITE)) ||
           GetLastError() != ERROR_SHARING_VIOLATION;
  };
  BY_HANDLE_FILE_INFORMATION facts{};
  if (!TryWhileBusy(open) || !original || !GetFileInformationByHandle(original.get(), &facts))
    throw ErrorOfWindows(kCannotWrite);
  Security security = Security::Of(original.get());

  OwnedHandle copy(INVALID_HANDLE_VALUE);
  const auto create = [&](const std::string& path, DWORD rights) {
    copy = OpenShared(path, GENERIC_READ | GENERIC_WRITE | rights, CREATE_NEW,
                      facts.dwFileAttributes & kCarriedAttributes, security.ForCreation());
    return static_cast<bool>(copy);
  };
  while (!copy) {
    const std::string path =
        target_.substr(0, target_.rfind('/') + 1) + (copy_name.empty() ? FreshCopyName() : copy_name);
    // A share may let a user change files, but not their permissions.
    if (create(path, WRITE_DAC | WRITE_OWNER) || (GetLastError() == ERROR_ACCESS_DENIED && create(path, 0))) {
      staged_ = path;
    } else if (GetLastError() != ERROR_FILE_EXISTS || !copy_name.empty()) {
      throw ErrorOfWindows("cannot write in its folder");
    }
  }
  if (!WriteAll(copy.get(), text_) || !FlushFileBuffers(copy.get())) throw ErrorOfWindows(kCannotWrite);
  must_overwrite_ = facts.nNumberOfLinks > 1 || HasOtherStreams(target_) ||
                    !CarryAttributes(facts, copy.get()) || !security.ApplyTo(copy.get());
}

void StagedFile::Commit(std::string_view old_text) {
  if (!must_overwrite_) {
    const std::wstring from = NativePath(staged_);
    const std::wstring to = NativePath(target_);
    if (TryWhileBusy([&] { return MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING); })) {
      staged_.clear();
      return;
    }
    // A file that another program keeps open cannot be replaced, but may be written.
    if (!MeansBusy(GetLastError())) throw ErrorOfWindows(kCannotWrite);
  }
  RunWithSignalsHeld([&] { Overwrite(old_text); });
}

void StagedFile::Overwrite(std::string_view old_text) {
  const OwnedHandle file = OpenShared(target_, GENERIC_WRITE);
  if (!file) throw ErrorOfWindows(kCannotWrite);
  // The file grows first, by blank lines, so that a full disk stops the work before any text is touched.
  const std::string growth(text_.size() - std::min(old_text.size(), text_.size()), '\n');
  const bool grown = WriteAt(file.get(), old_text.size(), growth);
  if (grown && WriteAt(file.get(), 0, text_) && CutTo(file.get(), text_.size())) return;
  const DWORD cause = GetLastError();
  if (!grown || WriteAt(file.get(), 0, old_text)) CutTo(file.get(), old_text.size());
  throw ErrorOfWindows(kCannotWrite, cause);
}

}  // namespace oxbow::platform
