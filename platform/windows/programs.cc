#include "platform/programs.h"

#include <algorithm>

#include "platform/process.h"
#include "platform/windows/errors.h"
#include "platform/windows/owned_handle.h"
#include "platform/windows/security.h"
#include "platform/windows/text.h"

namespace oxbow::platform {
namespace {

// If making a folder fails, so does what is made there, which says why.
std::string WithItsFolders(const std::string& root, const std::string& name) {
  // A name from another system could lead out of the folder, or be a device such as `con`.
  if (name.find_first_of("\\:") != std::string::npos || name.find(" /") != std::string::npos ||
      TypeOf(root + '/' + name) == FileType::kOther)
    throw FileError("cannot write a temporary file: Windows does not allow the name of a file");
  for (std::size_t slash = name.find('/'); slash != std::string::npos; slash = name.find('/', slash + 1))
    CreateDirectoryW(NativePath(root + '/' + name.substr(0, slash)).c_str(), nullptr);
  return root + '/' + name;
}

// It follows no link.
void RemoveTree(const std::string& path, FileType type) {
  if (type == FileType::kFolder)
    ListFolder(path + '/', [&](std::string_view name, FileType inner) {
      RemoveTree(path + '/' + std::string(name), inner);
    });
  const std::wstring native = NativePath(path);
  if (!DeleteFileW(native.c_str())) RemoveDirectoryW(native.c_str());
}

// As the C library reads it back. Windows has no call for this direction.
std::wstring QuotedWord(const std::string& word) {
  std::string quoted = "\"";
  std::size_t backslashes = 0;
  for (const char byte : word) {
    if (byte == '"') quoted.append(backslashes + 1, '\\');
    backslashes = byte == '\\' ? backslashes + 1 : 0;
    quoted += byte;
  }
  return ToWide(quoted.append(backslashes, '\\') + '"');
}

// Left to itself, Windows would look in the current folder first, which may be a stranger's checkout.
std::wstring FindOnPath(const std::string& program) {
  std::wstring folders = ToWide(EnvironmentVariable("PATH").value_or(""));
  std::erase(folders, L'"');
  const std::wstring name = ToWide(program);
  for (std::size_t start = 0, end = 0; start < folders.size(); start = end + 1) {
    end = std::min(folders.find(L';', start), folders.size());
    std::wstring path = folders.substr(start, end - start) + L'\\' + name + L".exe";
    if (end > start && TypeOf(ToUtf8(path)) == FileType::kRegular) return path;
  }
  throw ErrorOfWindows("cannot run " + program, ERROR_FILE_NOT_FOUND);
}

OwnedHandle OpenForChild(const std::string& path, DWORD access, DWORD disposition) {
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  OwnedHandle file = OpenShared(path, access, disposition, 0, &inherited);
  if (!file) throw ErrorOfWindows("cannot write a temporary file");
  return file;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const std::wstring all = FilledText([](wchar_t* buffer, DWORD size) { return GetTempPathW(size, buffer); });
  path_ = PathOfNative(all) + "oxbow-" + std::to_string(RandomNumber().value_or(GetCurrentProcessId()));
  Security security = Security::ForThisUserAlone();
  if (!CreateDirectoryW(NativePath(path_).c_str(), security.ForCreation()))
    throw ErrorOfWindows("cannot make a temporary folder");
  path_ = RealPath(path_);
}

TemporaryFolder::~TemporaryFolder() {
  try {
    RemoveTree(path_, FileType::kFolder);
  } catch (const FileError&) {  // NOLINT(bugprone-empty-catch): the work is done all the same.
  }
}

void TemporaryFolder::Write(const std::string& name, std::string_view bytes) const {
  const OwnedHandle file = OpenShared(WithItsFolders(path_, name), GENERIC_WRITE, CREATE_ALWAYS);
  if (!file || !WriteAll(file.get(), bytes)) throw ErrorOfWindows("cannot write a temporary file");
}

void TemporaryFolder::Link(const std::string& name, const std::string& target) const {
  constexpr DWORD kAllowInDeveloperMode = 2;
  const std::string path = WithItsFolders(path_, name);
  const bool is_folder = TypeOf(path.substr(0, path.rfind('/') + 1) + target) == FileType::kFolder;
  std::wstring native_target = ToWide(target);
  std::ranges::replace(native_target, L'/', L'\\');
  if (CreateSymbolicLinkW(NativePath(path).c_str(), native_target.c_str(),
                          kAllowInDeveloperMode | (is_folder ? SYMBOLIC_LINK_FLAG_DIRECTORY : 0)))
    return;
  // Most users may make no links. Git then checks one out as a file that holds its target.
  WriteNewFile(path, target);
}

bool RunProgram(std::span<const std::string> words, const StreamFiles& streams) {
  const std::wstring program = FindOnPath(words[0]);
  std::wstring command_line = QuotedWord(words[0]);
  for (const std::string& word : words.subspan(1)) command_line += L' ' + QuotedWord(word);
  const OwnedHandle in = OpenForChild(streams.in, GENERIC_READ, OPEN_EXISTING);
  const OwnedHandle out = OpenForChild(streams.out, GENERIC_WRITE, CREATE_ALWAYS);
  const OwnedHandle error = OpenForChild(streams.error, GENERIC_WRITE, CREATE_ALWAYS);
  STARTUPINFOW start{.cb = sizeof start,
                     .dwFlags = STARTF_USESTDHANDLES,
                     .hStdInput = in.get(),
                     .hStdOutput = out.get(),
                     .hStdError = error.get()};
  PROCESS_INFORMATION child{};
  if (!CreateProcessW(program.c_str(), command_line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                      &start, &child))
    throw ErrorOfWindows("cannot run " + words[0]);
  CloseHandle(child.hThread);
  const OwnedHandle process(child.hProcess);
  DWORD status = 0;
  if (WaitForSingleObject(process.get(), INFINITE) != WAIT_OBJECT_0 ||
      !GetExitCodeProcess(process.get(), &status))
    throw ErrorOfWindows("cannot wait for a program");
  return status == 0;
}

}  // namespace oxbow::platform
