#include "platform/files.h"

#include <memory>

#include "platform/windows/console.h"
#include "platform/windows/errors.h"
#include "platform/windows/owned_handle.h"
#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

constexpr const char* kCannotRead = "cannot read";

// A junction counts as a link. A file that OneDrive has yet to fetch does not.
FileType TypeOfEntry(DWORD attributes, DWORD reparse_tag) {
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(reparse_tag))
    return FileType::kLink;
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileType::kFolder : FileType::kRegular;
}

Handle OpenToRead(const std::string& path) {
  OwnedHandle file = OpenShared(path, GENERIC_READ);
  if (file) return file.Release();
  const DWORD error = GetLastError();
  if (TypeOf(path) == FileType::kFolder) throw FileError("cannot read: Is a directory");
  throw ErrorOfWindows(kCannotRead, error);
}

// Empty if it does not exist, or if its driver cannot say, as those of some RAM disks.
std::string FinalPath(const std::string& path) {
  const OwnedHandle file = OpenToAsk(path);
  if (!file) return {};
  return PathOfNative(FilledText(
      [&](wchar_t* buffer, DWORD size) { return GetFinalPathNameByHandleW(file.get(), buffer, size, 0); }));
}

}  // namespace

InputFile::InputFile(Handle handle) : handle_(handle) {}

InputFile::InputFile(const std::string& path) : InputFile(OpenToRead(path)) {}

InputFile InputFile::StandardInput() {
  HANDLE copy = nullptr;
  if (!DuplicateHandle(GetCurrentProcess(), GetStdHandle(STD_INPUT_HANDLE), GetCurrentProcess(), &copy, 0,
                       FALSE, DUPLICATE_SAME_ACCESS))
    throw ErrorOfWindows(kCannotRead);
  return InputFile(OwnedHandle(copy).Release());
}

InputFile::~InputFile() {
  if (handle_ != kNoHandle) CloseHandle(NativeHandle(handle_));
}

std::size_t InputFile::Size() const {
  if (GetFileType(NativeHandle(handle_)) != FILE_TYPE_DISK) return 0;
  LARGE_INTEGER size{};
  if (!GetFileSizeEx(NativeHandle(handle_), &size)) throw ErrorOfWindows(kCannotRead);
  return static_cast<std::size_t>(size.QuadPart);
}

std::string_view InputFile::ReadSome(std::span<char> buffer) const {
  HANDLE file = NativeHandle(handle_);
  return IsConsole(file) ? ReadFromConsole(file, buffer) : platform::ReadSome(file, buffer);
}

std::string_view InputFile::ReadAt(std::size_t offset, std::span<char> buffer) const {
  HANDLE file = NativeHandle(handle_);
  LARGE_INTEGER place{};
  if (!SetFilePointerEx(file, {}, &place, FILE_CURRENT) || !SeekTo(file, offset))
    throw ErrorOfWindows(kCannotRead);
  const std::string_view got = platform::ReadSome(file, buffer);
  if (!SetFilePointerEx(file, place, nullptr, FILE_BEGIN)) throw ErrorOfWindows(kCannotRead);
  return got;
}

FileType TypeOf(const std::string& path) {
  const std::wstring native = NativePath(path);
  // Even asking about a pipe would connect to it.
  if (native.starts_with(LR"(\\.\)")) return FileType::kOther;
  const DWORD attributes = GetFileAttributesW(native.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return FileType::kMissing;
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && !OpenToAsk(path)) return FileType::kMissing;
  return TypeOfEntry(attributes, 0);
}

bool IsLink(const std::string& path) {
  const OwnedHandle file =
      OpenShared(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
  FILE_ATTRIBUTE_TAG_INFO own{};
  return file && GetFileInformationByHandleEx(file.get(), FileAttributeTagInfo, &own, sizeof own) &&
         TypeOfEntry(own.FileAttributes, own.ReparseTag) == FileType::kLink;
}

void ListFolder(const std::string& folder, const std::function<void(std::string_view, FileType)>& visit) {
  std::wstring pattern = NativePath(folder);
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW entry{};
  HANDLE first =
      FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &entry, FindExSearchNameMatch, nullptr, 0);
  if (first == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND) return;  // An empty drive.
  if (first == INVALID_HANDLE_VALUE) throw ErrorOfWindows("cannot list");
  const std::unique_ptr<void, decltype(&FindClose)> listing(first, &FindClose);
  for (bool has_more = true; has_more; has_more = FindNextFileW(listing.get(), &entry)) {
    const std::string name = ToUtf8(entry.cFileName);
    if (name != "." && name != "..") visit(name, TypeOfEntry(entry.dwFileAttributes, entry.dwReserved0));
  }
  if (GetLastError() != ERROR_NO_MORE_FILES) throw ErrorOfWindows("cannot list");
}

void RemoveFile(const std::string& path) {
  const std::wstring native = NativePath(path);
  if (!TryWhileBusy([&] { return DeleteFileW(native.c_str()); }) && !MeansMissing(GetLastError()))
    throw ErrorOfWindows("cannot remove");
}

std::string RealPath(const std::string& path) {
  std::string full = PathOfNative(NativePath(path.empty() ? "." : path));
  if (full.empty()) return RealPath({}) + '/' + path;
  if (full[1] == ':') full[0] &= ~0x20;  // A drive's letter is a capital.
  // The longest start that exists. A root is opened with its slash.
  for (std::size_t end = full.size(); end != std::string::npos && end > 1; end = full.rfind('/', end - 1)) {
    std::string real = FinalPath(full.substr(0, end + 1));
    if (real.empty()) continue;
    const bool is_whole = end + 1 >= full.size();
    if (real.ends_with('/') && !(is_whole && real.ends_with(":/"))) real.pop_back();
    return is_whole ? real : real + full.substr(end);
  }
  return full;
}

std::optional<std::string> HardLinkIdentity(const std::string& path) {
  if (TypeOf(path) != FileType::kRegular) return std::nullopt;
  const OwnedHandle file = OpenToAsk(path);
  BY_HANDLE_FILE_INFORMATION facts{};
  if (!file || !GetFileInformationByHandle(file.get(), &facts) || facts.nNumberOfLinks <= 1)
    return std::nullopt;
  return std::to_string(facts.dwVolumeSerialNumber) + ':' +
         std::to_string(std::uint64_t{facts.nFileIndexHigh} << 32 | facts.nFileIndexLow);
}

void WriteNewFile(const std::string& path, std::string_view text) {
  const OwnedHandle file = OpenShared(path, GENERIC_WRITE, CREATE_NEW);
  if (!file) throw ErrorOfWindows("cannot create");
  if (WriteAll(file.get(), text)) return;
  const DWORD error = GetLastError();
  DeleteFileW(NativePath(path).c_str());
  throw ErrorOfWindows("cannot write", error);
}

}  // namespace oxbow::platform
